package org.pathline.fit.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;

class LinkModelTest {
    /** Tracks at uneven steps through a cubic velocity, of which the model knows all. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void pureNoiseHasItsChiSquaredAndIsTakenOffAsFarAsItSays(long seed) {
        Random random = new Random(seed);
        double[] time = {0, 1, 1.5, 3, 4, 6, 7};
        int tracks = 4000;
        double[][] noise = Stream.generate(() -> DoubleStream.generate(() -> 0.1 * random.nextGaussian())
                        .limit(tracks)
                        .toArray())
                .limit(time.length)
                .toArray(double[][]::new);
        double[][] measured = Columns.copy(noise);
        double[][] velocity = Columns.zeros(time.length, tracks);
        for (int i = 0; i < time.length; i++) {
            RowOps.add(measured[i], Math.pow(time[i], 4) / 4);
            RowOps.add(velocity[i], Math.pow(time[i], 3));
        }
        LinkModel model = new LinkModel(time, 0.01, new LinkModel.Unresolved(1e-6, 3));
        double[][] misses = model.misses(measured, velocity);
        double[][] weighted = model.weighted(misses);
        assertThat(Vectors.dot(Columns.flatten(misses), Columns.flatten(weighted)) / tracks)
                .isCloseTo(time.length - 1, within(0.2));
        // What is left is the noise of the track's mean.
        assertThat(Columns.meanSquare(Columns.plus(noise, -1, model.noise(weighted))))
                .isCloseTo(0.01 / time.length, within(1.5e-4));
        assertThat(model.positionVariance()).containsOnly(new double[] {0.01 / time.length}, within(1e-7));
    }
}
