package org.pathline.commands.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathline.Flows;
import org.pathline.io.result.ResultFolder;
import org.pathline.tracks.InputException;

class BatchTest {
    @TempDir
    Path folder;

    @BeforeEach
    void record() throws IOException {
        Flows.save(Flows.vortices(150, 5, 0.001).measured(), folder.resolve("a.csv"));
        Files.writeString(folder.resolve("=b.csv"), "no tracks here\n");
        Flows.save(Flows.vortices(150, 4, 0.01).measured(), folder.resolve("c d.csv"));
    }

    private ResultsTable batch(String more) {
        return Calls.call("batch", "folder=[%s] pressure=false volumes=none " + more, folder)
                .tables
                .get("Batch")
                .get();
    }

    private static List<String> column(ResultsTable table, String heading) {
        return IntStream.range(0, table.size())
                .mapToObj(row -> table.getStringValue(heading, row))
                .toList();
    }

    @Test
    void itSurvivesABadRecordingAndThenSkipsTheFinishedOnes() throws IOException {
        ResultsTable first = batch("");
        Object written = Files.getLastModifiedTime(folder.resolve("a-flow/report.json"));
        ResultsTable second = batch("");

        assertThat(column(first, "recording")).containsExactly("'=b.csv", "a.csv", "c d.csv");
        assertThat(column(first, "status")).containsExactly("failed", "done", "done");
        assertThat(column(second, "status")).containsExactly("failed", "skipped", "skipped");
        assertThat(Files.getLastModifiedTime(folder.resolve("a-flow/report.json")))
                .isEqualTo(written);
        assertThat(first.getStringValue("message", 0))
                .contains(folder.resolve("=b.csv").toString());
        assertThat(second.getValue("withheld_relative_error", 2))
                .isEqualTo(ResultFolder.open(folder.resolve("c d-flow"))
                        .report()
                        .quality()
                        .get("withheld_relative_error"))
                .isGreaterThan(second.getValue("withheld_relative_error", 1));
        assertThat(Files.readAllLines(folder.resolve("batch.csv")))
                .hasSize(4)
                .element(1)
                .asString()
                .startsWith("'=b.csv,");
    }

    @Test
    void aResultOfOtherSettingsIsNotPassedOffAsFinished() {
        batch("pattern=a.*");
        ResultsTable refused = batch("pattern=a.* pixel_size=2");

        assertThat(column(refused, "status")).containsExactly("failed");
        assertThat(refused.getStringValue("message", 0)).contains("other pixel_size");
        assertThat(column(batch("pattern=a.* pixel_size=2 overwrite"), "status"))
                .containsExactly("done");
    }

    @Test
    void aUsersOwnFileOfTheTablesNameIsLeftAlone() throws IOException {
        Files.writeString(folder.resolve("batch.csv"), "mine");

        assertThatThrownBy(() -> batch("")).isInstanceOf(InputException.class).hasMessageContaining("would be lost");
        assertThat(folder.resolve("batch.csv")).hasContent("mine");
    }
}
