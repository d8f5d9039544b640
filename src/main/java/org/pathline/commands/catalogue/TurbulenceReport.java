package org.pathline.commands.catalogue;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.io.result.Staging;
import org.pathline.options.ValueType;
import org.pathline.validation.TurbulenceStudy;

/** The errors of a {@link TurbulenceStudy}, as a table. */
record TurbulenceReport(List<TurbulenceStudy.Row> rows) {
    /** With the columns aligned. */
    List<String> summary() {
        List<List<String>> table = table();
        int[] width = IntStream.range(0, table.get(0).size())
                .map(column -> table.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElseThrow())
                .toArray();
        return Stream.concat(
                        Stream.of("RMS error in percent, in the middle frame unless named first"),
                        table.stream()
                                .map(row -> IntStream.range(0, width.length)
                                        .mapToObj(column -> " "
                                                        .repeat(width[column]
                                                                - row.get(column)
                                                                        .length())
                                                + row.get(column))
                                        .collect(Collectors.joining("  "))))
                .toList();
    }

    void save(Path folder) {
        String text = table().stream().map(row -> String.join(",", row) + "\n").collect(Collectors.joining());
        Staging.writeFile(folder.resolve("errors.csv"), false, out -> out.write(text.getBytes(UTF_8)));
    }

    private List<List<String>> table() {
        Stream<Stream<String>> head = Stream.of(Stream.concat(
                Stream.of("particles", "frames", "noise", "fault", "method"), TurbulenceStudy.MEASURES.stream()));
        Stream<Stream<String>> body = rows.stream()
                .map(row -> Stream.concat(
                        Stream.of(
                                        row.seeding().particles(),
                                        row.seeding().frames(),
                                        row.seeding().noise(),
                                        row.fault(),
                                        ValueType.nameOf(row.method()))
                                .map(String::valueOf),
                        Arrays.stream(row.errors()).mapToObj(error -> String.format(Locale.ROOT, "%.3g", error))));
        return Stream.concat(head, body).map(Stream::toList).toList();
    }
}
