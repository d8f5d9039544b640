package org.pathline.fit.auto;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.Flows;
import org.pathline.numerics.Columns;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.validation.ExactFlow;
import org.pathline.validation.Recording;
import org.pathline.validation.TestFlow;

class PoolingTest {
    /** The noise is as large as a step, and the flow changes slowly. Smoothing all frames alike shows that. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void aSlowAndNoisyFlowGainsFromOtherFrames(long seed) {
        Recording recording = Recording.of(waves(0.6), 4000, 11, 0.08, seed);
        Reconstruction flow = Pathline.reconstruct(recording.measured(), Flows.NO_PRESSURE);

        assertThat(error(flow, recording, 5)).isLessThan(0.095);
        assertThat(error(flow, recording, 0)).isLessThan(0.14);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void aQuickFlowIsNotBlurred(long seed) {
        Recording recording = Recording.of(waves(3, 4), 1000, 15, 0.01, seed);
        Reconstruction flow = Pathline.reconstruct(recording.measured(), Flows.NO_PRESSURE);

        assertThat(error(flow, recording, 7)).isLessThan(0.07);
    }

    @Test
    void smallPatchesDoNotMagnifyTheNoiseOfMergedCells() {
        Recording recording = Recording.of(waves(1.5), 4000, 11, 0.08, 3);
        Reconstruction flow =
                Pathline.reconstruct(recording.measured(), Flows.NO_PRESSURE.with(Settings.PATCH_SAMPLES, 50));

        assertThat(error(flow, recording, 0)).isLessThan(0.4);
    }

    /** A stream carries the vortices past, so a window that leans to one side shows. */
    @Test
    void aWindowStaysCentredNearTheEnds() {
        Recording recording = Flows.vortices(3000, 9, 0.005);
        Reconstruction flow =
                Pathline.reconstruct(recording.measured(), Flows.NO_PRESSURE.with(Settings.TIME_WINDOW, 5));

        for (int frame : new int[] {0, 1, 2, 6, 7, 8}) {
            assertThat(Flows.error(flow.particles(frame).values().velocity(), recording.velocity(frame)))
                    .as("frame %d", frame)
                    .isLessThan(frame % 8 == 0 ? 0.02 : 0.01);
        }
    }

    /** Within a cell, the frames of a window differ by far more than the noise. */
    @Test
    void aChangeInTimeDoesNotPassForDetailInSpace() {
        Recording recording = Recording.of(TestFlow.ABC.exact(), 2000, 17, 0.001, 1);
        Reconstruction flow = Pathline.reconstruct(
                recording.measured(),
                Flows.NO_PRESSURE.with(Settings.TIME_WINDOW, 9).with(Settings.ROUNDS, 1));

        for (int frame = 6; frame <= 10; frame++) {
            assertThat(error(flow, recording, frame)).as("frame %d", frame).isLessThan(0.06);
        }
    }

    @Test
    void allFramesOfAnUnsteadyFlowGiveItsMean() {
        Recording recording = Recording.of(TestFlow.VORTICES.exact(), 2000, 24, 0.001, 2);
        Reconstruction flow = Pathline.reconstruct(
                recording.measured(), Flows.NO_PRESSURE.with(Settings.TIME_WINDOW, Settings.ALL_FRAMES));
        double[] times = recording.truth().timeline().time();
        double[][] places = Columns.transpose(recording.truth().frame(12).position());
        double[][] mean = new double[2][places.length];
        for (int i = 0; i < places.length; i++) {
            for (double time : times) {
                double[] velocity = recording.flow().velocity().apply(time, places[i]);
                mean[0][i] += velocity[0] / times.length;
                mean[1][i] += velocity[1] / times.length;
            }
        }

        assertThat(flow.report().warnings()).anyMatch(warning -> warning.contains("The field is a mean"));
        assertThat(Flows.error(flow.particles(12).values().velocity(), mean)).isLessThan(0.03);
    }

    @ParameterizedTest
    @CsvSource({"JET, 3, true", "VORTICES, 7, true", "TAYLOR_GREEN, 7, false", "JET, 1, false"})
    void aGivenWindowThatBlursIsWarnedOf(TestFlow flow, int window, boolean blurs) {
        Recording recording = Recording.of(flow.exact(), 1500, 11, 0.001, 4);
        Reconstruction pooled =
                Pathline.reconstruct(recording.measured(), Flows.NO_PRESSURE.with(Settings.TIME_WINDOW, window));

        assertThat(pooled.report().warnings())
                .filteredOn(warning -> warning.contains("leave out --time-window"))
                .hasSize(blurs ? 1 : 0);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void aThinSteadyRecordingIsPooledUnasked(long seed) {
        Recording recording = Recording.of(waves(1e-9), 30, 300, 0.01, seed);
        Reconstruction flow = Pathline.reconstruct(recording.measured(), Flows.NO_PRESSURE);

        assertThat(error(flow, recording, 150)).isLessThan(0.04);
    }

    private static double error(Reconstruction flow, Recording recording, int frame) {
        double[][] truth = recording.gradient(frame);
        return Flows.error(
                Columns.orElse(flow.particles(frame).values().gradient(), Columns.zeros(truth.length, truth[0].length)),
                truth);
    }

    private static ExactFlow waves(double frequency) {
        return waves(2, frequency);
    }

    /** Random transverse waves, with wave numbers and frequencies up to given ones. */
    private static ExactFlow waves(double number, double frequency) {
        double[][] waves =
                Flows.scatter(Flows.box(-number, number, -number, number, -frequency, frequency, 0, 6), 12, 5);
        return new ExactFlow(Flows.box(0, 9, 0, 6), 0.05, (time, x) -> {
            double[] u = new double[2];
            for (int k = 0; k < waves[0].length; k++) {
                double size = 0.6
                        / number
                        * Math.sin(waves[0][k] * x[0] + waves[1][k] * x[1] + waves[2][k] * time + waves[3][k]);
                u[0] += size * waves[1][k];
                u[1] -= size * waves[0][k];
            }
            return u;
        });
    }
}
