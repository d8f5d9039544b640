package org.pathline.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.LongPredicate;
import java.util.function.LongToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.pathline.Flows;
import org.pathline.numerics.Columns;
import org.pathline.tracks.Frame;
import org.pathline.tracks.Tracks;
import org.pathline.validation.Recording;

/** Real tracks are neither equally noisy nor evenly spread. */
class UnevenDataTest {
    private static final int MIDDLE = 5;

    /** A disc that rotates at 1 rad/s, so that the acceleration is minus the position. */
    private static Tracks rotation(int particles) {
        return Flows.where(
                Recording.of(
                                Flows.steady(Flows.box(-1, 1, -1, 1), 0.05, x -> new double[] {-x[1], x[0]}),
                                particles,
                                11,
                                0,
                                1)
                        .truth(),
                x -> Math.hypot(x[0], x[1]) < 0.95);
    }

    private static Tracks noisy(Tracks exact, LongToDoubleFunction noiseOfTrack) {
        Random random = new Random(2);
        return Flows.changed(exact, (index, frame) -> {
            double[][] position = Columns.copy(frame.position());
            for (double[] axis : position) {
                Arrays.setAll(
                        axis, i -> axis[i] + noiseOfTrack.applyAsDouble(frame.track()[i]) * random.nextGaussian());
            }
            return new Frame(frame.track(), position);
        });
    }

    private static double accelerationError(Reconstruction flow, Tracks exact) {
        return Flows.error(
                flow.particles(MIDDLE).values().acceleration(),
                Columns.scaled(exact.frame(MIDDLE).position(), -1));
    }

    @Test
    void noisyTracksDoNotPassForViolentOnes() {
        Tracks exact = rotation(3000);
        // Both have the same RMS noise.
        Settings single = Flows.NO_PRESSURE.with(Settings.TIME_WINDOW, 1);
        Reconstruction even = Pathline.reconstruct(noisy(exact, track -> 2e-3), single);
        Reconstruction uneven = Pathline.reconstruct(noisy(exact, track -> track % 5 == 0 ? 4e-3 : 1e-3), single);

        assertThat(accelerationError(uneven, exact)).isLessThan(1.3 * accelerationError(even, exact));
        assertThat(even.report().estimated()).containsEntry("noise_range", 1.0);
        assertThat((Double) uneven.report().estimated().get("noise_range")).isBetween(4.0, 8.0);
        // The levels lie a factor of two apart, so their mean is rough.
        assertThat((List<?>) uneven.report().estimated().get("noise"))
                .hasSize(2)
                .allSatisfy(noise -> assertThat((Double) noise).isCloseTo(2e-3, withinPercentage(20)));
    }

    @Test
    void stuckParticlesAreFoundThoughNoSingleLinkShowsThem() {
        Tracks exact = rotation(3000);
        Frame first = exact.frame(0);
        LongPredicate stuck = track -> track % 10 == 0;
        Tracks dirty = Flows.changed(exact, (index, frame) -> {
            double[][] position = Columns.copy(frame.position());
            int[] rows = Columns.rowsWhere(frame.size(), i -> stuck.test(frame.track()[i]));
            Columns.scatter(Columns.select(first.position(), rows), rows, position);
            return new Frame(frame.track(), position);
        });
        // A link's noise is a third of the typical step.
        Particles found = Pathline.reconstruct(noisy(dirty, track -> 8e-3), Flows.NO_PRESSURE)
                .particles(MIDDLE);
        IntPredicate isStuck = i -> stuck.test(found.track()[i]);
        int[] flagged = Columns.rowsWhere(first.size(), i -> found.outlier()[i]);

        assertThat((double) Arrays.stream(flagged).filter(isStuck).count())
                .isGreaterThan(0.9 * Columns.rowsWhere(first.size(), isStuck).length)
                .isGreaterThan(0.98 * flagged.length);
    }

    @Test
    void samplesThatGetNoFieldAreCounted() {
        // A dense disc, and one track in 200 outside it.
        Tracks tracks = Flows.changed(
                noisy(rotation(40_000), track -> 1e-4),
                (index, frame) -> frame.select(Columns.rowsWhere(
                        frame.size(),
                        i -> frame.track()[i] % 200 == 0
                                || Math.hypot(frame.position()[0][i], frame.position()[1][i]) < 0.2)));
        Reconstruction flow = Pathline.reconstruct(tracks, Flows.NO_PRESSURE.with(Settings.OUTLIERS, false));
        long unknown = 0;
        for (int frame = 0; frame < tracks.timeline().size(); frame++) {
            unknown += Arrays.stream(flow.particles(frame).values().gradient()[0])
                    .filter(Double::isNaN)
                    .count();
        }

        assertThat(unknown).isPositive();
        assertThat(flow.report().counts().get("stray_samples")).isCloseTo(unknown, withinPercentage(5));
    }
}
