package org.pathline.field.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SamePlacesTest {
    @ParameterizedTest
    @CsvSource({"2, 1, 0", "2, 30, 0", "3, 170, 0", "3, 170, 85"})
    void itAgreesWithASearchOnAGridFullOfRepeatsAndSignedZeros(int dimensions, int count, int first) {
        Random random = new Random(count);
        double[][] centres = onAGrid(dimensions, count, random);
        double[][] points = onAGrid(dimensions, 500, random);

        int[] searched = IntStream.range(0, 500)
                .map(point -> IntStream.range(first, count)
                        .filter(n -> IntStream.range(0, dimensions)
                                .allMatch(axis -> centres[axis][n] == points[axis][point]))
                        .max()
                        .orElse(-1))
                .toArray();

        assertThat(searched).contains(-1, count - 1);
        assertThat(SamePlaces.among(centres, first, points)).isEqualTo(searched);
    }

    private static double[][] onAGrid(int dimensions, int count, Random random) {
        return IntStream.range(0, dimensions)
                .mapToObj(axis -> random.ints(count, 0, 3)
                        .mapToDouble(step -> step * (random.nextBoolean() ? 0.25 : -0.25))
                        .toArray())
                .toArray(double[][]::new);
    }
}
