package org.pathline.fit.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.Flows;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.Frame;
import org.pathline.tracks.Tracks;
import org.pathline.validation.ExactFlow;
import org.pathline.validation.Recording;

/** Tracks whose errors are not white and independent. */
class RealTracksTest {
    private static final int MIDDLE = 7;
    private static final double NOISE = 0.01;
    private static final Settings SINGLE = Flows.NO_PRESSURE.with(Settings.TIME_WINDOW, 1);

    private static Recording recording(long seed) {
        return Recording.of(Flows.cells(0.08), 1200, 2 * MIDDLE + 1, NOISE, seed);
    }

    /** Noise that a moving filter has passed, as if the tracks had gone on beyond the recording. */
    private static Tracks filtered(Tracks exact, double[] weights, long seed) {
        return Flows.moved(exact, (index, track) -> {
            double[] sum = new double[2];
            for (int lag = 0; lag < weights.length; lag++) {
                SplittableRandom random = new SplittableRandom(seed + 100 * (index + lag + 100 * track));
                sum = Vectors.plus(sum, NOISE * weights[lag] / RowOps.sum(weights), new double[] {
                    random.nextGaussian(), random.nextGaussian()
                });
            }
            return sum;
        });
    }

    /** The median, since a few short tracks at the edge would rule a mean square. */
    private static double accelerationError(Reconstruction flow, Recording recording) {
        return Math.sqrt(Columns.median(Columns.squaredDistances(
                flow.particles(MIDDLE).values().acceleration(),
                Flows.acceleration(
                        recording.flow(),
                        0.08 * MIDDLE,
                        recording.truth().frame(MIDDLE).position()))));
    }

    @ParameterizedTest
    @CsvSource({"1 1 1,1", "1 1,4", "1 4 6 4 1,2", "-2 3 6 7 6 3 -2,3"})
    void filteredTracksAreAsGoodAsRawOnes(String filter, long seed) {
        Recording recording = recording(seed);
        double[] weights = Arrays.stream(filter.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        Reconstruction raw = Pathline.reconstruct(recording.measured(), SINGLE);
        Reconstruction flow = Pathline.reconstruct(filtered(recording.truth(), weights, seed), SINGLE);

        assertThat(accelerationError(flow, recording)).isLessThan(1.2 * accelerationError(raw, recording));
        assertThat((List<?>) flow.report().estimated().get("noise"))
                .allSatisfy(noise -> assertThat((Double) noise).isCloseTo(NOISE, withinPercentage(25)));
        assertThat(flow.report().warningCodes()).containsExactly("filtered");
        assertThat(raw.report().warningCodes()).isEmpty();
        assertThat(raw.report().estimated()).doesNotContainKey("diffusivity");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void twinsCountOnceAndKeepTheirRows(long seed) {
        Recording recording = recording(seed);
        Random random = new Random(seed);
        Tracks twins = Flows.moved(
                Flows.changed(
                        recording.measured(),
                        (index, frame) ->
                                frame.select(Columns.rowsWhere(frame.size(), row -> frame.track()[row] % 4 == 0))),
                (index, track) -> new double[] {
                    0.3 * NOISE + 0.1 * NOISE * random.nextGaussian(), 0.1 * NOISE * random.nextGaussian()
                });
        Tracks doubled = Flows.changed(
                recording.measured(),
                (index, frame) -> new Frame(
                        LongStream.concat(
                                        Arrays.stream(frame.track()),
                                        Arrays.stream(twins.frame(index).track())
                                                .map(id -> id + 100_000))
                                .toArray(),
                        Columns.join(
                                List.of(frame.position(), twins.frame(index).position()))));
        Reconstruction flow = Pathline.reconstruct(doubled, SINGLE);
        double[][] places = recording.truth().frame(MIDDLE).position();
        ToDoubleFunction<Reconstruction> error = fitted -> Flows.error(
                Columns.select(fitted.particles(MIDDLE).values().gradient(), Columns.allRows(places[0].length)),
                recording.gradient(MIDDLE));

        assertThat(error.applyAsDouble(flow))
                .isLessThan(1.1 * error.applyAsDouble(Pathline.reconstruct(recording.measured(), SINGLE)));
        assertThat(flow.report().counts().get("repeated_positions"))
                .isCloseTo(twins.sampleCount(), withinPercentage(3));
        assertThat(flow.report().warningCodes()).containsExactly("doubled");
        assertThat(flow.particles(MIDDLE).outlier())
                .hasSize(doubled.frame(MIDDLE).size())
                .doesNotContain(true);
        assertThat(flow.particles(MIDDLE).values().velocity()[0]).doesNotContain(Double.NaN);
    }

    @ParameterizedTest
    @CsvSource({"1,1e-4", "2,1e-3"})
    void brownianMotionIsMeasuredAndIsNoAcceleration(long seed, double diffusivity) {
        ExactFlow stream = Flows.steady(Flows.box(0, 4, 0, 4), 0.1, x -> new double[] {0.1, 0});
        Random random = new Random(seed);
        Map<Long, double[]> walked = new HashMap<>();
        Tracks tracks = Flows.moved(
                Recording.of(stream, 400, 15, 0.003, seed).measured(),
                (index, track) -> walked.compute(
                        track,
                        (key, before) -> Vectors.plus(
                                before == null ? new double[2] : before,
                                Math.sqrt(2 * diffusivity * stream.step()),
                                new double[] {random.nextGaussian(), random.nextGaussian()})));
        Reconstruction flow = Pathline.reconstruct(tracks, SINGLE);
        double ofOneStep = Math.sqrt(2 * diffusivity * stream.step()) / Math.pow(stream.step(), 2);

        assertThat((Double) flow.report().estimated().get("diffusivity")).isCloseTo(diffusivity, withinPercentage(15));
        assertThat(Math.sqrt(Columns.meanSquare(flow.particles(MIDDLE).values().acceleration())))
                .isLessThan(0.05 * ofOneStep);
        assertThat(flow.report().warningCodes()).doesNotContain("filtered", "rough-tracks");
    }
}
