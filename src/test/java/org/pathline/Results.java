package org.pathline;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Compares folders that must hold the same result. */
public final class Results {
    private Results() {}

    public static void assertSame(Path found, Path expected) throws IOException {
        assertThat(files(found)).isNotEmpty().isEqualTo(files(expected));
        for (Path file : files(expected)) {
            if (file.endsWith("report.json")) {
                assertThat(untimed(found.resolve(file))).isEqualTo(untimed(expected.resolve(file)));
            } else {
                assertThat(Files.mismatch(found.resolve(file), expected.resolve(file)))
                        .as("%s", file)
                        .isEqualTo(-1);
            }
        }
    }

    private static JsonObject untimed(Path report) throws IOException {
        JsonObject json = JsonParser.parseString(Files.readString(report)).getAsJsonObject();
        json.remove("seconds");

        json.getAsJsonObject("settings").remove("threads");
        return json;
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> entries = Files.walk(folder)) {
            return entries.filter(Files::isRegularFile)
                    .map(folder::relativize)
                    .sorted()
                    .toList();
        }
    }
}
