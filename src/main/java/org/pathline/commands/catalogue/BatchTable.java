package org.pathline.commands.catalogue;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pathline.commands.task.TextTable;
import org.pathline.io.export.CsvFiles;
import org.pathline.io.result.Staging;
import org.pathline.pipeline.Report;
import org.pathline.tracks.InputException;

/** A row of quality figures for each recording of a batch. */
final class BatchTable {
    static final String FILE = "batch.csv";

    private static final List<String> FIRST = List.of("recording", "status", "result", "frames", "samples");
    private static final List<String> LAST = List.of("warnings", "message");

    private final List<Map<String, Object>> rows = new ArrayList<>();

    /** Whether a file is such a table, and so neither a recording nor the user's own. */
    static boolean isOne(Path file) {
        if (!file.endsWith(FILE)) {
            return false;
        }
        byte[] start = String.join(",", FIRST).getBytes(UTF_8);
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(start.length), start);
        } catch (IOException e) {
            return false;
        }
    }

    static void requireFree(Path folder) {
        Path file = folder.resolve(FILE);
        if (Files.exists(file) && !isOne(file)) {
            throw new InputException(file + " is not the table of a batch, and would be lost. Give another --out.");
        }
    }

    void add(Path recording, String status, Path result, Report report) {
        Map<String, Object> row = row(recording, status, String.join(" ", report.warnings()));
        row.put("result", result.toString());
        row.put("frames", report.input().getOrDefault("frames", ""));
        row.put("samples", report.input().getOrDefault("samples", ""));
        row.putAll(report.quality());
        row.put("warnings", report.warnings().size());
    }

    void addFailure(Path recording, String cause) {
        row(recording, "failed", cause);
    }

    private Map<String, Object> row(Path recording, String status, String message) {
        rows.add(new LinkedHashMap<>(
                Map.of("recording", recording.getFileName().toString(), "status", status, "message", message)));
        return rows.get(rows.size() - 1);
    }

    TextTable asTable() {
        Stream<String> figures =
                rows.stream().flatMap(row -> row.keySet().stream()).filter(name -> !LAST.contains(name));
        List<String> names = Stream.of(FIRST.stream(), figures, LAST.stream())
                .flatMap(part -> part)
                .distinct()
                .toList();
        return new TextTable(
                "Batch",
                names,
                rows.stream()
                        .map(row -> names.stream()
                                .map(name -> row.getOrDefault(name, ""))
                                .toList())
                        .toList());
    }

    void save(Path folder) {
        TextTable table = asTable();
        Staging.writeFile(folder.resolve(FILE), true, out -> {
            try (CsvWriter csv =
                    CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(new OutputStreamWriter(out, UTF_8))) {
                csv.writeRecord(table.names());
                table.rows()
                        .forEach(row -> csv.writeRecord(row.stream()
                                .map(cell -> cell instanceof String text ? CsvFiles.asText(text) : cell.toString())
                                .toList()));
            }
        });
    }
}
