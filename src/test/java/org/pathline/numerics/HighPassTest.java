package org.pathline.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HighPassTest {
    /** The gain of Whittaker's smoother is 1 / (1 + (2 sin(w / 2) / cutoff)^6). */
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.3, 1.2})
    void itPassesAWaveByItsGainAndNoParabola(double frequency) {
        double[] time = IntStream.range(0, 400).asDoubleStream().toArray();
        double[] series = Arrays.stream(time)
                .map(t -> Math.sin(frequency * t) + 0.01 * t * t)
                .toArray();
        double[] curvature = Columns.filled(1, time.length, Double.NaN)[0];
        for (int i = 1; i + 1 < time.length; i++) {
            curvature[i] = i == 20
                    ? Double.NaN
                    : Vectors.dot(HighPass.curvature(time, i - 1), Arrays.copyOfRange(series, i - 1, i + 2));
        }
        double gain = 1 - 1 / (1 + Math.pow(2 * Math.sin(frequency / 2) / 0.3, 6));

        assertThat(new HighPass(time, 0.3).of(curvature)[200])
                .isCloseTo(gain * Math.sin(200 * frequency), within(1e-7));
    }
}
