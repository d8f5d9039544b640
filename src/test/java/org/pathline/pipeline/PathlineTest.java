package org.pathline.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.pathline.Flows;
import org.pathline.io.InputOptions;
import org.pathline.options.Option;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;
import org.pathline.volume.VolumeOptions;

class PathlineTest {
    private static final Tracks TRACKS = Flows.vortices(200, 5, 0.001).measured();

    @Test
    void aFlowOutlivesTheProgressOfItsFit() {
        Flows.Stoppable progress = new Flows.Stoppable();
        Reconstruction flow = Pathline.reconstruct(TRACKS, Settings.auto(), progress);
        progress.stop();

        assertThat(flow.probe(0.15, Flows.point(4, 3)).pressure()[0]).isFinite();
        assertThat(flow.particles(2).track()).isEqualTo(TRACKS.frame(2).track());
        assertThatThrownBy(() -> flow.cancelledBy(progress).probe(0.15, Flows.point(4, 3)))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void anOptionThatAFitWouldIgnoreIsRefused() {
        assertThatThrownBy(() -> Settings.auto().with(InputOptions.DT, 0.01))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("dt", "TrackFiles.read");
        assertThatThrownBy(() -> Settings.published().with(VolumeOptions.TIME_STEP, 0.01))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("time_step", "Grid.covering");
    }

    @Test
    void everyOptionThatSettingsDeclaresBelongsToSomeMethod() throws IllegalAccessException {
        List<Object> declared = new ArrayList<>();
        for (Field field : Settings.class.getFields()) {
            if (field.getType() == Option.class) {
                declared.add(field.get(null));
            }
        }

        assertThat(declared).isNotEmpty().isSubsetOf(Settings.OPTIONS);
    }

    @Test
    void autoRefusesAWindowForASteadyFlow() {
        assertThatThrownBy(() -> Settings.auto().with(Settings.STEADY, true).with(Settings.TIME_WINDOW, 3))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--time-window");
    }
}
