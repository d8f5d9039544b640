package org.pathline.fit.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.Flows;
import org.pathline.field.VelocitySamples;
import org.pathline.fit.frames.Pooling;
import org.pathline.numerics.Columns;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.validation.ExactFlow;
import org.pathline.validation.Recording;
import org.pathline.validation.TestFlow;

class PoolingTest {
    /** The noise is as large as a step and as the spacing, so the errors of a track's velocity hardly change. */
    @ParameterizedTest
    @ValueSource(doubles = {0.6, 1.5})
    void errorsThatRepeatAlongTracksDoNotPassForStructure(double frequency) {
        Recording recording = Recording.of(waves(frequency), 6000, 11, 0.08, 1);
        Reconstruction pooled = Pathline.reconstruct(recording.measured(), Flows.NO_PRESSURE);
        Reconstruction single =
                Pathline.reconstruct(recording.measured(), Flows.NO_PRESSURE.with(Settings.TIME_WINDOW, 1));
        assertThat(pooled.report().estimated().get("time_window")).isNotEqualTo(1);
        assertThat(error(pooled, recording, 5)).isLessThan(error(single, recording, 5));
        assertThat(error(pooled, recording, 0)).isLessThan(1.1 * error(single, recording, 0));
    }

    /** Among lightly smoothed tracks a window of five frames seems to help here, but the flow changes too fast. */
    @Test
    void aWindowMustAddToTheSmoothingOfTheTracks() {
        Recording recording = Recording.of(waves(6, 7), 4000, 11, 0.08, 1);
        Reconstruction chosen = Pathline.reconstruct(recording.measured(), Flows.NO_PRESSURE);
        Reconstruction pooled =
                Pathline.reconstruct(recording.measured(), Flows.NO_PRESSURE.with(Settings.TIME_WINDOW, 5));

        assertThat(chosen.report().estimated()).containsEntry("time_window", 1);
        assertThat(error(chosen, recording, 5)).isLessThan(0.95 * error(pooled, recording, 5));
    }

    @Test
    void smallPatchesDoNotMagnifyTheNoiseOfMergedCells() {
        Recording recording = Recording.of(waves(1.5), 6000, 11, 0.08, 3);
        Reconstruction flow =
                Pathline.reconstruct(recording.measured(), Flows.NO_PRESSURE.with(Settings.PATCH_SAMPLES, 50));

        assertThat((Double) flow.report().estimated().get("cell_size")).isPositive();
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
        Recording recording = Recording.of(TestFlow.ABC.exact(), 3000, 17, 0.001, 1);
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

        assertThat(flow.report().estimated()).containsEntry("rounds", 0);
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

    /** Times the factor, an end frame's variances are those stated, or more if tuning found more than the repeats. */
    @ParameterizedTest
    @CsvSource({"0.8,0.8", "1.5,1", "6,1", "12,2"})
    void aShrunkenWindowTakesBackNoMoreThanTuningAdded(double factor, double expected) {
        double[][] ones = Columns.filled(2, 4, 1);
        VelocitySamples samples = new VelocitySamples(ones, ones, ones);
        double[] time = {0, 1, 2, 3, 4, 5, 6, 7, 8};
        Pooling pooling = Pooling.fixed(3, 2, 6).shrinkingTo(0).underNoiseFactor(factor);

        assertThat(factor * pooling.gather(0, time, frame -> samples).variance()[0][0])
                .isCloseTo(expected, within(1e-12));
        assertThat(pooling.gather(4, time, frame -> samples).variance()[0])
                .hasSize(28)
                .containsOnly(1);
    }

    @Test
    void aThinSteadyRecordingIsPooledUnasked() {
        Recording recording = Recording.of(waves(1e-9), 30, 400, 0.01, 2);
        Reconstruction flow = Pathline.reconstruct(recording.measured(), Flows.NO_PRESSURE);
        assertThat(flow.report().estimated()).containsEntry("time_window", "all");
        assertThat(error(flow, recording, 200)).isLessThan(0.04);
    }

    private static double error(Reconstruction flow, Recording recording, int frame) {
        return Flows.error(flow.particles(frame).values().gradient(), recording.gradient(frame));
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
