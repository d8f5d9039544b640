package org.pathline.fit.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.Flows;
import org.pathline.fit.frames.FitContext;
import org.pathline.fit.frames.TuningFrames;
import org.pathline.numerics.Columns;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.Tracks;
import org.pathline.validation.ExactFlow;
import org.pathline.validation.Recording;

/** The fluid is at rest for most of the recording. */
class TransientFlowTest {
    private static final double STEP = 0.01;

    private static Recording cells(int frames, DoubleUnaryOperator strengthInFrame) {
        ExactFlow exact = new ExactFlow(Flows.box(0, 1, 0, 1), STEP, (time, x) -> {
            double strength = strengthInFrame.applyAsDouble(time / STEP);
            return new double[] {
                strength * Math.cos(12 * x[0]) * Math.sin(12 * x[1]),
                -strength * Math.sin(12 * x[0]) * Math.cos(12 * x[1])
            };
        });
        return Recording.of(exact, 1500, frames, 3e-4, 4);
    }

    private static double gradientError(Reconstruction flow, Recording recording, int frame) {
        return Flows.error(flow.particles(frame).values().gradient(), recording.gradient(frame));
    }

    @ParameterizedTest
    @ValueSource(ints = {12, 30, 66})
    void aPulseIsFoundWhereverItLies(int peak) {
        Recording recording = cells(80, frame -> Math.exp(-Math.pow((frame - peak) / 4, 2)));
        Reconstruction flow = Pathline.reconstruct(recording.measured(), Flows.NO_PRESSURE);

        assertThat(gradientError(flow, recording, peak)).isLessThan(0.04);
        assertThat((Long) flow.report().estimated().get("liveliest_frame")).isBetween(peak - 3L, peak + 3L);
    }

    @Test
    void aFlowThatStartsLateIsNotTakenForSteady() {
        Recording recording = cells(60, frame -> (1 + Math.tanh((frame - 25) / 2)) / 2);
        Reconstruction flow = Pathline.reconstruct(recording.measured(), Flows.NO_PRESSURE);

        assertThat(gradientError(flow, recording, 50)).isLessThan(0.03);
        assertThat(Columns.finiteMean(Columns.lengths(flow.particles(5).values().velocity())))
                .isLessThan(0.01);
        assertThat(flow.report().warnings()).isEmpty();
    }

    @Test
    void aThinStartDoesNotPassForAnActiveOne() {
        Tracks tracks = Flows.changed(
                Recording.of(
                                Flows.steady(Flows.box(0, 1, 0, 1), STEP, x -> new double[] {x[1] / 5, 0}),
                                9000,
                                17,
                                1e-4,
                                5)
                        .measured(),
                (index, frame) -> index > 2 ? frame : frame.select(Columns.spread(frame.size(), 250)));
        FitContext context = FitContext.of(tracks, Flows.NO_PRESSURE, Progress.SILENT);

        assertThat(TuningFrames.of(context).mostActive()).isEmpty();
    }
}
