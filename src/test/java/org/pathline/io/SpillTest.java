package org.pathline.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.Flows;
import org.pathline.options.MacroText;
import org.pathline.options.Options;
import org.pathline.tracks.Tracks;

class SpillTest {
    @ParameterizedTest
    @ValueSource(strings = {"", "min_length=5 pixel_size=2,3 frames=1:7 box=0:9,1:15"})
    void tracksThatGoThroughTheDiskAreTheSame(String text, @TempDir Path folder) throws IOException {
        Path file = Flows.save(Flows.vortices(200, 9, 0.01).measured(), folder.resolve("tracks.csv"));
        List<String> lines = new ArrayList<>(Files.readAllLines(file));
        lines.addAll(List.copyOf(lines.subList(400, 440)));
        Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
        Files.write(file, lines);
        Options options = MacroText.parse(text, InputOptions.OPTIONS);
        Tracks onHeap = TrackFiles.read(file, options, Long.MAX_VALUE);
        Tracks onDisk = TrackFiles.read(file, options, 250);

        assertThat(TrackSummary.of(onDisk)).isEqualTo(TrackSummary.of(onHeap));
        assertThat(onDisk.provenance().counts()).containsEntry("rows left out: exact repeats", 40L);
        for (int frame = 0; frame < onHeap.timeline().size(); frame++) {
            assertThat(onDisk.frame(frame)).usingRecursiveComparison().isEqualTo(onHeap.frame(frame));
        }
    }
}
