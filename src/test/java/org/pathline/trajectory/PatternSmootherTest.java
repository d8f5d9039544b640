package org.pathline.trajectory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class PatternSmootherTest {
    private static final double[] TIME = {-4, -3, -2, -1, 0, 1, 2, 3, 4};
    private static final TimeKernel KERNEL = new TimeKernel(0, 20);

    /** Fits one track with an acceleration of 0.01, under a noise of 1. */
    private static Kinematics fit(double amplitude, double leastAmplitude) {
        TrackPrior prior =
                new TrackPrior(KERNEL, TrackNoise.even(new double[] {1}), new double[] {amplitude}, new double[] {1});
        double[][] parabola =
                Arrays.stream(TIME).mapToObj(t -> new double[] {0.005 * t * t}).toArray(double[][]::new);
        return new PatternSmoother(prior, new TrackModes(KERNEL, TIME), leastAmplitude)
                .fit(new double[][][] {parabola})
                .state();
    }

    @Test
    void aQuietTrackKeepsItsAccelerationForAveraging() {
        Kinematics quiet = fit(1e-4, 1);
        assertThat(quiet.acceleration()[0][0]).isLessThan(0.001);
        assertThat(quiet.accelerationToAverage()[0][0]).isCloseTo(0.01, within(0.0005));
    }

    @Test
    void aViolentTrackIsNotSmoothedMoreForIt() {
        Kinematics violent = fit(1, 1e-4);
        assertThat(violent.accelerationToAverage()).isDeepEqualTo(violent.acceleration());
    }
}
