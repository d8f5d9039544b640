package org.pathline.trajectory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.numerics.Columns;

class PatternSmootherTest {
    private static final double[] TIME = {-4, -3, -2, -1, 0, 1, 2, 3, 4};
    private static final TimeKernel KERNEL = new TimeKernel(0, 20);

    /** Fits one track with an acceleration of 0.01, under a noise of 1. */
    private static Kinematics fit(double amplitude, double leastAmplitude) {
        TrackPrior prior =
                new TrackPrior(KERNEL, TrackNoise.even(new double[] {1}), new double[] {amplitude}, new double[] {1});
        double[][] parabola =
                Arrays.stream(TIME).mapToObj(t -> new double[] {0.005 * t * t}).toArray(double[][]::new);
        return new PatternSmoother(prior, new TrackModes(KERNEL, TIME), own -> Math.max(own, leastAmplitude))
                .fit(new double[][][] {parabola})
                .state();
    }

    @Test
    void aQuietTrackKeepsItsAccelerationForAveraging() {
        Kinematics quiet = fit(1e-4, 1);
        assertThat(quiet.acceleration()[0][0]).isLessThan(0.001);
        assertThat(quiet.accelerationToAverage()[0][0]).isCloseTo(0.01, within(0.0005));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e-2, 100})
    void aConstantAccelerationIsAveragedInFull(double amplitude) {
        assertThat(fit(amplitude, amplitude).accelerationToAverage()[0][0]).isCloseTo(0.01, within(1e-12));
    }

    /** Without noise, a random walk's best velocity is that from end to end, and its position is the measured one. */
    @Test
    void aDiffusingTrackIsNoSmoothPath() {
        TrackPrior prior = new TrackPrior(
                KERNEL, TrackNoise.even(new double[] {1e-12}).diffusing(1), new double[] {1e-12}, new double[] {1});
        double[][] walk = Columns.transpose(new double[][] {{0, 1, 0.5, 2, 3.5, 3, 1, 2, 4}});
        Kinematics fit = new PatternSmoother(prior, new TrackModes(new TimeKernel(0, 20, 1e9), TIME), own -> own)
                .fit(new double[][][] {walk})
                .state();

        assertThat(fit.velocity()[0][0]).isCloseTo(0.5, within(1e-6));
        assertThat(fit.variance()[0][0]).isCloseTo(1.0 / 8, within(1e-6));
        assertThat(fit.position()[0][0]).isCloseTo(3.5, within(1e-6));
    }
}
