package org.pathline.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathline.commands.catalogue.TrackTasks;
import org.pathline.commands.task.FileOptions;
import org.pathline.io.InputOptions;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.InputException;

class MacroTextTest {
    private static Options parse(String text) {
        return MacroText.parse(text, TrackTasks.RECONSTRUCT.options());
    }

    @Test
    void keysInsideAPathOrAtTheEndOfOtherKeysAreNotConfused() {
        Options options = parse(" tracks=[/data/run [2] dt=7.csv] Cell_Size=3 overwrite dt=0.5 ");
        assertThat(options.get(FileOptions.TRACKS)).isEqualTo(Path.of("/data/run [2] dt=7.csv"));
        assertThat(List.of(
                        options.get(InputOptions.DT),
                        options.get(Settings.CELL_SIZE),
                        options.get(FileOptions.OVERWRITE)))
                .containsExactly(0.5, 3.0, true);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "volume=q|no option 'volume'",
                "dt=1,5|--dt",
                "dt=0|--dt",
                "dt=NaN|--dt",
                "threads=2.7|--threads",
                "volumes=q,strian|strain",
                "overwrite=yes|true, false",
                "dt|needs a value",
                "dt=1 dt=2|twice",
                "tracks=[a b|brackets"
            })
    void aMistakeIsNamed(String text, String message) {
        assertThatThrownBy(() -> parse(text)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }
}
