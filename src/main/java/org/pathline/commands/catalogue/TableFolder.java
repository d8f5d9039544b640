package org.pathline.commands.catalogue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathline.analysis.NumberTable;
import org.pathline.figure.Figure;
import org.pathline.io.export.CsvFiles;
import org.pathline.io.export.FigureFormat;
import org.pathline.io.result.Json;
import org.pathline.io.result.ResultFolder;
import org.pathline.io.result.Staging;
import org.pathline.pipeline.Report;
import org.pathline.tracks.InputException;

/** A folder of tables and plots, each named by its title. It appears only when it is whole. */
final class TableFolder {
    // Lists what was written, so that replacing the folder keeps whatever the user has added.
    private static final String FILES = "files";

    private final Path folder;
    private final Set<Path> earlier = new HashSet<>();

    private record Listing(@Nullable List<String> files) {}

    /** Refuses at once a folder that is taken. An earlier one of the same kind has this table. */
    TableFolder(Path folder, String mainTable, boolean overwrite) {
        this.folder = folder;
        Path report = folder.resolve(ResultFolder.REPORT);
        if (!Files.isRegularFile(folder.resolve(fileName(mainTable, "csv"))) || !Files.isRegularFile(report)) {
            Staging.requireEmpty(folder);
            return;
        }
        if (!overwrite) {
            throw new InputException(folder + " already holds a result. Give --overwrite to replace it.");
        }
        earlier.add(Path.of(ResultFolder.REPORT));
        Stream.ofNullable(Json.read(report, Listing.class).files)
                .flatMap(List::stream)
                .forEach(file -> earlier.add(Path.of(file)));
    }

    private static String fileName(String title, String ending) {
        return title.toLowerCase(Locale.ROOT).replace(' ', '-') + "." + ending;
    }

    /** Takes further entries of the report, and what writes any other files. */
    void write(
            List<NumberTable> tables,
            Map<String, Supplier<Figure>> plots,
            Report report,
            Map<String, Object> further,
            Consumer<Path> others) {
        Staging.replaceFolder(folder, earlier::contains, draft -> {
            tables.forEach(table ->
                    Staging.replace(draft.resolve(fileName(table.title(), "csv")), out -> CsvFiles.write(table, out)));
            plots.forEach((title, plot) -> Staging.replace(
                    draft.resolve(fileName(title, "png")), out -> FigureFormat.PNG.write(plot.get(), out)));
            others.accept(draft);
            Map<String, Object> entries = new LinkedHashMap<>(further);
            entries.put(FILES, list(draft));
            ResultFolder.writeReport(report, entries, draft);
        });
    }

    private static List<String> list(Path draft) {
        try (Stream<Path> entries = Files.walk(draft)) {
            return entries.skip(1)
                    .map(entry -> draft.relativize(entry).toString().replace(File.separatorChar, '/'))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
