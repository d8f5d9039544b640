package org.pathline.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.simple.SimpleMatrix;

/** One contract for every implementation: EJML's values, and each other's bits. */
class DefiniteSystemTest {
    private static final int SIDES = DefiniteSystem.LEADING_SIDES;
    private static final List<BiFunction<Integer, Integer, DefiniteSystem>> ALL =
            List.of(RowSystem::new, PanelSystem::new);

    @Property(tries = 40, seed = "1")
    void factorsAndWhitensItsSides(
            @ForAll @IntRange(min = 1, max = 70) int size, @ForAll @IntRange(max = 20) int more, @ForAll long seed) {
        SimpleMatrix upper = upper(size, SIDES + more, seed);
        allGive(
                upper,
                upper,
                system -> IntStream.range(0, size)
                        .mapToObj(i -> IntStream.range(0, upper.getNumCols())
                                .mapToDouble(j -> j < i ? 0 : system.get(i, j))
                                .toArray())
                        .toArray(double[][]::new));
    }

    @Property(tries = 40, seed = "2")
    void refusesAMatrixThatIsNotDefinite(@ForAll @IntRange(min = 1, max = 40) int size, @ForAll long seed) {
        for (double entry : new double[] {0, -1, Double.NaN}) {
            SimpleMatrix matrix = SimpleMatrix.identity(size).concatColumns(new SimpleMatrix(size, SIDES));
            int at = new Random(seed).nextInt(size);
            matrix.set(at, at, entry);
            assertThat(ALL).noneMatch(maker -> filled(maker, matrix).factor());
        }
    }

    @Property(tries = 40, seed = "3")
    void substitutesBack(@ForAll @IntRange(min = 1, max = 60) int size, @ForAll long seed) {
        SimpleMatrix upper = upper(size, SIDES, seed);
        SimpleMatrix solution = SimpleMatrix.random_DDRM(size, 1, -1, 1, new Random(seed));
        double[] side = upper.cols(0, size).mult(solution).getDDRM().data;
        allGive(solution, upper, system -> new double[][] {system.backSubstitute(side)});
    }

    @Property(tries = 40, seed = "4")
    void multipliesWhitenedColumns(
            @ForAll @IntRange(min = 1, max = 60) int size,
            @ForAll @IntRange(min = 1, max = 40) int count,
            @ForAll long seed) {
        SimpleMatrix upper = upper(size, SIDES, seed);
        SimpleMatrix whitened = SimpleMatrix.random_DDRM(size, count, -1, 1, new Random(seed));
        double[][] given = upper.cols(0, size).transpose().mult(whitened).toArray2();
        allGive(products(upper, whitened), upper, system -> {
            double[][] columns = RowSystem.workspace(size, count);
            Arrays.setAll(columns, i -> Arrays.copyOf(given[i], columns[i].length));
            return system.whitenedProducts(columns, count);
        });
    }

    @Property(tries = 40, seed = "5")
    void multipliesWhitenedUnitVectors(
            @ForAll @IntRange(min = 1, max = 60) int count, @ForAll @IntRange(max = 20) int first, @ForAll long seed) {
        int size = first + count;
        SimpleMatrix upper = upper(size, SIDES, seed);
        SimpleMatrix whitened = upper.cols(0, size).transpose().invert().cols(first, size);
        allGive(products(upper, whitened), upper, system -> system.unitProducts(first));
    }

    private static SimpleMatrix products(SimpleMatrix upper, SimpleMatrix whitened) {
        int size = upper.getNumRows();
        return upper.cols(size, size + SIDES)
                .transpose()
                .mult(whitened)
                .concatRows(SimpleMatrix.ones(1, size).mult(whitened.elementMult(whitened)));
    }

    /** Of the system that has this factor and these whitened sides. */
    private static void allGive(SimpleMatrix expected, SimpleMatrix upper, Function<DefiniteSystem, double[][]> read) {
        SimpleMatrix matrix = upper.cols(0, upper.getNumRows()).transpose().mult(upper);
        List<double[]> results = ALL.stream()
                .map(maker -> {
                    DefiniteSystem system = filled(maker, matrix);
                    assertThat(system.factor()).isTrue();
                    return Columns.flatten(read.apply(system));
                })
                .toList();
        assertThat(results.get(0)).containsExactly(expected.getDDRM().data, within(1e-11));
        assertThat(results.get(1)).containsExactly(results.get(0));
    }

    private static SimpleMatrix upper(int size, int sides, long seed) {
        SimpleMatrix upper = SimpleMatrix.random_DDRM(size, size + sides, -0.3, 0.3, new Random(seed));
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                upper.set(i, j, 0);
            }
            upper.set(i, i, 2 + upper.get(i, i));
        }
        return upper;
    }

    /** In a workspace that a larger system has left full of NaN, which must not leak in. */
    private static DefiniteSystem filled(BiFunction<Integer, Integer, DefiniteSystem> maker, SimpleMatrix matrix) {
        int size = matrix.getNumRows();
        copy(SimpleMatrix.filled(size + 60, size + 60 + SIDES, Double.NaN), maker.apply(size + 60, SIDES))
                .factor();
        return copy(matrix, maker.apply(size, matrix.getNumCols() - size));
    }

    private static DefiniteSystem copy(SimpleMatrix matrix, DefiniteSystem system) {
        for (int i = 0; i < matrix.getNumRows(); i++) {
            for (int j = i; j < matrix.getNumCols(); j++) {
                system.set(i, j, matrix.get(i, j));
            }
        }
        return system;
    }
}
