package org.pathline.fit.pressure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.Flows;
import org.pathline.fit.frames.FitContext;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.pipeline.FlowValues;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Report;
import org.pathline.pipeline.Settings;
import org.pathline.pipeline.ShakeRule;
import org.pathline.tracks.Tracks;
import org.pathline.validation.ExactFlow;
import org.pathline.validation.Recording;

class PressureTest {
    private static final Settings SETTINGS = Settings.auto()
            .with(Settings.DENSITY, 1e4)
            .with(Settings.VISCOSITY, 0.0)
            .with(Settings.TIME_WINDOW, 1);
    private static final double[][] INSIDE = Flows.scatter(Flows.box(0.5, 7.5, 0.5, 5.5), 400, 1);

    private record Found(double error, double amplitude, double errorOverSigma) {
        static Found in(Reconstruction flow, int frame) {
            double time = flow.timeline().time()[frame];
            FlowValues values = flow.probe(time, INSIDE);
            double[][] found = Flows.centred(values.pressure());
            double[][] truth = Flows.centred(Flows.pressureOfCells(time, INSIDE));
            return new Found(
                    Flows.error(found, truth),
                    Vectors.dot(found[0], truth[0]) / Vectors.dot(truth[0], truth[0]),
                    Math.sqrt(Columns.meanSquare(Columns.plus(found, -1, truth))
                            / Columns.meanSquare(values.pressureSigma())));
        }
    }

    /** A track's own acceleration has twice as much noise as signal. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void fourNoisyPulsesGiveTheWholeAmplitude(long seed) {
        Reconstruction flow = Pathline.reconstruct(
                Recording.of(Flows.cells(0.02), 2000, 4, 3e-4, seed).measured(), SETTINGS);
        Found found = Found.in(flow, 1);

        assertThat(found.error).isLessThan(0.35);
        assertThat(found.amplitude).isBetween(0.88, 1.12);
        assertThat(found.errorOverSigma).isBetween(0.3, 2.0);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void theFirstFrameHasAPressureAndSaysHowGoodItIs(long seed) {
        Reconstruction flow = Pathline.reconstruct(
                Recording.of(Flows.cells(0.06), 1500, 15, 0.003, seed).measured(), SETTINGS);

        assertThat(Found.in(flow, 7).error).isLessThan(0.025);
        assertThat(Found.in(flow, 0).error).isLessThan(0.17);
        assertThat(List.of(Found.in(flow, 0), Found.in(flow, 7)))
                .allMatch(found -> found.errorOverSigma > 0.3 && found.errorOverSigma < 2);
        assertThat(flow.report().warningCodes()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void shakeIsWarnedOfAndCanBeRemoved(long seed) {
        Random random = new Random(seed);
        double[] jitter = random.doubles(31, -0.003, 0.003).toArray();
        Tracks shaken = Flows.moved(
                Recording.of(Flows.cells(0.04), 700, jitter.length, 0.002, seed).measured(),
                (index, track) -> new double[] {jitter[index], 0.01 * Math.sin(0.8 * index)});
        Reconstruction removed = Pathline.reconstruct(shaken, SETTINGS.with(Settings.SHAKE, ShakeRule.REMOVE));
        Report kept = FitContext.of(shaken, SETTINGS, Progress.SILENT).report;

        assertThat(Found.in(removed, 15).error).isLessThan(0.15);
        assertThat(removed.report().warningCodes()).isEmpty();
        assertThat(kept.warningCodes()).containsExactly("shake");
        assertThat((Double) ((List<?>) kept.estimated().get("shared_motion")).get(1))
                .isCloseTo(0.01 / Math.sqrt(2), withinPercentage(15));
    }

    /** The first pulses quickly, but not at its walls. The second moves as a whole, but slowly. */
    @ParameterizedTest
    @CsvSource({"0.7,1", "0.08,0"})
    void aPulsingFlowIsNoShake(double frequency, double profile) {
        ExactFlow pulsing = new ExactFlow(Flows.box(0, 4, -1, 1), 1, (time, x) ->
                new double[] {0.02 * (1 - profile * Math.pow(x[1], 8)) * Math.sin(frequency * time), 0});

        assertThat(FitContext.of(Recording.of(pulsing, 300, 80, 1e-4, 1).measured(), SETTINGS, Progress.SILENT)
                        .report
                        .warningCodes())
                .isEmpty();
    }
}
