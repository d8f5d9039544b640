package org.pathline.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.simple.SimpleMatrix;

/** One contract for every implementation: EJML's values, and each other's bits. */
class EliminationTest {
    private static final List<Elimination> ALL =
            List.of(new PlainElimination(), Simd.find(Elimination.class).orElseThrow());

    @Property(tries = 40, seed = "1")
    void factorsAndWhitensItsSides(
            @ForAll @IntRange(min = 1, max = 70) int size, @ForAll @IntRange(max = 20) int more, @ForAll long seed) {
        SimpleMatrix upper = upper(size, size + more, seed);
        SimpleMatrix matrix = upper.cols(0, size).transpose().mult(upper);

        allGive(upper, elimination -> {
            double[][] rows = triangleOf(matrix);
            assertThat(elimination.factor(rows, size, size + more)).isTrue();
            for (int i = 0; i < size; i++) {
                Arrays.fill(rows[i], 0, i, 0);
            }
            return rows;
        });
    }

    @Property(tries = 40, seed = "2")
    void refusesAMatrixThatIsNotDefinite(@ForAll @IntRange(min = 1, max = 40) int size, @ForAll long seed) {
        for (double entry : new double[] {0, -1, Double.NaN}) {
            SimpleMatrix matrix = SimpleMatrix.identity(size);
            int at = new Random(seed).nextInt(size);
            matrix.set(at, at, entry);
            assertThat(ALL).noneMatch(elimination -> elimination.factor(triangleOf(matrix), size, size));
        }
    }

    @Property(tries = 40, seed = "3")
    void substitutes(
            @ForAll @IntRange(min = 1, max = 60) int size,
            @ForAll @IntRange(min = 1, max = 40) int width,
            @ForAll long seed) {
        SimpleMatrix upper = upper(size, size, seed);
        SimpleMatrix solution = SimpleMatrix.random_DDRM(size, width, -1, 1, new Random(seed));

        allGive(solution, elimination -> {
            double[][] sides = rowsOf(upper.transpose().mult(solution));
            elimination.substitute(triangleOf(upper), sides, size, width);
            return sides;
        });
    }

    @Property(tries = 40, seed = "4")
    void invertsATrailingBlock(
            @ForAll @IntRange(min = 1, max = 60) int size, @ForAll @IntRange(max = 20) int offset, @ForAll long seed) {
        SimpleMatrix upper = upper(offset + size, offset + size, seed);

        allGive(
                upper.extractMatrix(offset, offset + size, offset, offset + size)
                        .transpose()
                        .invert(),
                elimination -> {
                    double[][] inverse = rowsOf(SimpleMatrix.filled(size, size, Double.NaN));
                    elimination.invert(triangleOf(upper), offset, inverse, size);
                    for (int i = 0; i < size; i++) {
                        Arrays.fill(inverse[i], i + 1, size, 0);
                    }
                    return inverse;
                });
    }

    private static void allGive(SimpleMatrix expected, Function<Elimination, double[][]> compute) {
        List<double[]> results = ALL.stream()
                .map(compute)
                .map(rows -> Arrays.stream(rows, 0, expected.getNumRows())
                        .flatMapToDouble(row -> Arrays.stream(row, 0, expected.getNumCols()))
                        .toArray())
                .toList();
        assertThat(results.get(0)).containsExactly(expected.getDDRM().data, within(1e-11));
        assertThat(results.get(1)).containsExactly(results.get(0));
    }

    private static SimpleMatrix upper(int size, int width, long seed) {
        SimpleMatrix upper = SimpleMatrix.random_DDRM(size, width, -0.3, 0.3, new Random(seed));
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                upper.set(i, j, 0);
            }
            upper.set(i, i, 2 + upper.get(i, i));
        }
        return upper;
    }

    /** With NaN all round it, which must not leak in. */
    private static double[][] rowsOf(SimpleMatrix matrix) {
        double[][] rows = Cholesky.workspace(matrix.getNumRows(), matrix.getNumCols());
        Arrays.stream(rows).forEach(row -> Arrays.fill(row, Double.NaN));
        double[][] values = matrix.toArray2();
        for (int i = 0; i < values.length; i++) {
            System.arraycopy(values[i], 0, rows[i], 0, values[i].length);
        }
        return rows;
    }

    private static double[][] triangleOf(SimpleMatrix matrix) {
        double[][] rows = rowsOf(matrix);
        for (int i = 0; i < matrix.getNumRows(); i++) {
            Arrays.fill(rows[i], 0, i, Double.NaN);
        }
        return rows;
    }
}
