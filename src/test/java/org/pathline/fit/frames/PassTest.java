package org.pathline.fit.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathline.Flows;
import org.pathline.field.patch.PatchCover;
import org.pathline.field.patch.PatchLayout;
import org.pathline.field.regularised.SeriesField;
import org.pathline.pipeline.Progress;
import org.pathline.runtime.Stage;
import org.pathline.trajectory.RbfTrackFitter;

class PassTest {
    private static final int FRAMES = 40;

    /** The field of each frame is uniform, and its speed is the frame's index. */
    @ParameterizedTest
    @CsvSource({"0, 22", "1e-9, 40"})
    void aFewWideWindowsCarryAllFramesUnlessTheyDrift(double drift, int fits) {
        FitContext context =
                FitContext.of(Flows.vortices(50, FRAMES, 0.001).measured(), Flows.NO_PRESSURE, Progress.SILENT);
        Stage<FrameState> states = TrackStage.measured(context).fittedBy(RbfTrackFitter.smoothing(1e-6, 1.4));
        List<Integer> fitted = new ArrayList<>();
        Pass pass = Pass.of(
                context,
                states,
                new Pooling(6, 0, new double[] {drift, 0}, 1, 1),
                frame -> (samples, workers) -> {
                    fitted.add(frame);
                    return new PatchCover(new PatchLayout(100, 0.3), samples, workers)
                            .fit(
                                    (local, radius, walls) -> new SeriesField(2, new double[] {0, frame, 0, 0, 0, 0}),
                                    workers);
                },
                "");
        for (int frame = 0; frame < FRAMES; frame++) {
            double[][] place = context.scales.inside(Flows.point(3, 3));
            assertThat(pass.carrying(frame, place)[0][0]).isCloseTo(frame, within(1e-9));
        }
        assertThat(fitted).doesNotHaveDuplicates().hasSize(fits);
    }
}
