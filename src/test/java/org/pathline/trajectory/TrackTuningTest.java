package org.pathline.trajectory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathline.runtime.Workers;

class TrackTuningTest {
    private static final double[][] PATTERNS = {{-4, -3, -2, -1, 0, 1, 2, 3, 4}, {-1, 0, 1, 3, 4, 5, 6}};

    /** Parabolas under a noise of 1. Their accelerations have a variance of 1, or of 10,000 in the violent ones. */
    @ParameterizedTest
    @CsvSource({"5,true", "20,true", "5,false"})
    void itFindsTheShareOfViolentTracks(int oneIn, boolean noiseIsKnown) {
        Random random = new Random(3);
        List<TrackPiece> pieces = IntStream.range(0, 600)
                .mapToObj(i -> parabola(PATTERNS[i % 2], i % oneIn == 0 ? 100 : 1, random))
                .toList();
        TrackNoise known = noiseIsKnown ? TrackNoise.even(new double[] {1, 1, 1}) : null;

        TrackPrior prior = new TrackTuning(pieces, known, Workers.ALONE).mostLikely(new TimeKernel(8, 200));

        double violent = IntStream.range(0, prior.share().length)
                .filter(c -> prior.amplitude()[c] > 100)
                .mapToDouble(c -> prior.share()[c])
                .sum();
        assertThat(violent).isCloseTo(1.0 / oneIn, within(0.01));
        assertThat(prior.noise().variance()).containsExactly(new double[] {1, 1, 1}, within(0.1));
    }

    private static TrackPiece parabola(double[] time, double deviation, Random random) {
        double[][] position = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
            double acceleration = deviation * random.nextGaussian();
            position[axis] = Arrays.stream(time)
                    .map(t -> acceleration * t * t / 2 + random.nextGaussian())
                    .toArray();
        }
        return new TrackPiece(time, position);
    }
}
