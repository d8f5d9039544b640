package org.pathline.trajectory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathline.numerics.Vectors;

class TrackModesTest {
    private static final double[] PATTERN = {0, 1, 2, 4, 5, 8, 9};

    /** Each case but the first meets the remembered modes of the one before, or of a kernel or a pattern like it. */
    @ParameterizedTest
    @CsvSource({"0,3,0,1", "0,3,4,1", "0,3,9,1", "8,3,9,1", "8,5,9,1", "8,5,9,1.001"})
    void theyGiveTheVelocityOfUniversalKriging(int order, double timeScale, double now, double step) {
        TimeKernel kernel = new TimeKernel(order, timeScale);
        double[] time = Arrays.stream(PATTERN).map(t -> step * (t - now)).toArray();
        double[] position = Arrays.stream(time).map(t -> Math.sin(0.7 * t)).toArray();
        double noise = 0.3;

        TrackModes modes = new TrackModes(kernel, time);
        double velocity = modes.line.slopeOf(position)
                + IntStream.range(0, modes.shape.length)
                        .mapToDouble(mode -> modes.covariance[1][mode]
                                * Vectors.dot(modes.shape[mode], position)
                                / (modes.variance[mode] + noise))
                        .sum();

        assertThat(velocity).isCloseTo(krigedVelocity(kernel, time, position, noise), within(1e-10));
    }

    @Test
    void roundingInTheTimesDoesNotChangeThem() {
        TimeKernel kernel = new TimeKernel(0, 7);
        double[] rounded =
                Arrays.stream(PATTERN).map(t -> (t * 0.1 + 70) / 0.1 - 704).toArray();

        assertThat(rounded).isNotEqualTo(Arrays.stream(PATTERN).map(t -> t - 4).toArray());
        assertThat(new TrackModes(kernel, rounded).shape).isDeepEqualTo(new TrackModes(kernel, PATTERN).shape);
    }

    private static double krigedVelocity(TimeKernel kernel, double[] time, double[] position, double noise) {
        int n = time.length;
        SimpleMatrix system = new SimpleMatrix(n + 2, n + 2);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                system.set(i, j, i == j ? noise : kernel.value(time[i] - time[j]));
            }
            system.setRow(i, n, 1, time[i]);
            system.setColumn(i, n, 1, time[i]);
        }
        SimpleMatrix weights = system.solve(new SimpleMatrix(Arrays.copyOf(position, n + 2)));
        return weights.get(n + 1)
                + IntStream.range(0, n)
                        .mapToDouble(i -> weights.get(i) * kernel.slope(-time[i]))
                        .sum();
    }
}
