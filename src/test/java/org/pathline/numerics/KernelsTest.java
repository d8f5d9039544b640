package org.pathline.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.pathline.Flows;
import org.pathline.numerics.neighbours.KdTree;
import org.pathline.runtime.Workers;

class KernelsTest {
    @Property(tries = 20, seed = "5")
    void keysAreNumberedAsAMapWould(@ForAll long seed) {
        Random random = new Random(seed);
        int most = 1 + random.nextInt(600);
        KeyNumbers numbers = new KeyNumbers(random.nextInt(most));
        Map<List<Long>, Integer> expected = new HashMap<>();
        for (int i = 0; i < most; i++) {
            List<Long> key = random.longs(3, -4, 4).map(k -> k << 52).boxed().toList();
            assertThat(numbers.of(key.get(0), key.get(1), key.get(2)))
                    .isEqualTo(expected.computeIfAbsent(key, k -> expected.size()));
        }
    }

    @Property(tries = 40, seed = "7")
    void aProductHasTheSameBitsForAnyNumberOfColumns(@ForAll @IntRange(min = 1, max = 8) int count, @ForAll long seed) {
        Random random = new Random(seed);
        double[][] matrix = RandomMatrices_DDRM.rectangle(5, 11, random).get2DData();
        double[][] rows = RandomMatrices_DDRM.rectangle(11, 8, random).get2DData();

        assertThat(RowOps.times(matrix, rows, count))
                .isDeepEqualTo(Columns.select(RowOps.times(matrix, rows, 8), Columns.allRows(count)));
    }

    @Property(tries = 40, seed = "1")
    void choleskySolvesAsEjmlDoes(@ForAll @IntRange(min = 1, max = 70) int size, @ForAll long seed) {
        DMatrixRMaj matrix = RandomMatrices_DDRM.symmetricPosDef(size, new Random(seed));
        DMatrixRMaj side = RandomMatrices_DDRM.rectangle(size, 1, new Random(seed));
        double[][] rows = CommonOps_DDRM.concatColumns(matrix, side, null).get2DData();
        DMatrixRMaj expected = new DMatrixRMaj(size, 1);
        CommonOps_DDRM.solve(matrix, side, expected);

        assertThat(Cholesky.factor(rows, size, size + 1)).isTrue();
        double[] solution = Columns.row(rows, size);
        Cholesky.backSubstitute(rows, solution);
        assertThat(solution).containsExactly(expected.data, within(1e-10));
    }

    @Property(tries = 40, seed = "2")
    void theTreeFindsWhatASearchOfAllPointsDoes(@ForAll @IntRange(min = 1, max = 10_000) int count, @ForAll long seed) {
        double[][] points = Flows.scatter(Flows.box(0, 1, 0, 3, 0, 0.1), count, seed);
        points[0] = Arrays.stream(points[0]).map(x -> Math.rint(4 * x) / 4).toArray();
        KdTree tree = new KdTree(points, new Workers(3, () -> false));

        // Among the points, and far outside them.
        for (double[] centre : new double[][] {{0.4, 1, 0}, {-2, 1, 5}}) {
            double[] distance = Flows.at(points, x -> new double[] {Vectors.length(Vectors.minus(x, centre))})[0];
            assertThat(tree.within(centre, 0.6))
                    .containsExactlyInAnyOrder(Columns.rowsWhere(count, i -> distance[i] <= 0.6));
            assertThat(Columns.select(distance, tree.nearest(7).around(centre).points()))
                    .containsExactly(Arrays.stream(distance).sorted().limit(7).toArray());
        }
    }

    @Test
    void theTreeCopesWithManyPointsAtOnePlace() {
        double[][] points = new double[3][500];
        points[1][123] = 1;
        KdTree tree = new KdTree(points);

        assertThat(tree.within(new double[3], 0.5)).hasSize(499).doesNotContain(123);
        assertThat(tree.nearest(20).around(points, 123).points())
                .hasSize(20)
                .doesNotHaveDuplicates()
                .startsWith(123);
    }

    @Property(tries = 30, seed = "3")
    void aLongMedianIsTheMiddleOfTheSortedValues(@ForAll @IntRange(min = 1, max = 9000) int count, @ForAll long seed) {
        double[] random = new Random(seed).doubles(count).toArray();
        // A period can mislead the evenly spread sample.
        double[] periodic = IntStream.range(0, 4096)
                .mapToDouble(i -> i % 4 == count % 4 ? i : -i)
                .toArray();
        double[] tied = Arrays.stream(random).map(x -> Math.rint(3 * x)).toArray();
        for (double[] values : List.of(random, periodic, tied)) {
            assertThat(Medians.of(values)).isEqualTo(middle(values));
        }
    }

    @Test
    void theSortingNetworkFindsTheMedianOfSetsOfAnySize() {
        Random random = new Random(4);
        for (int members = 1; members <= 40; members++) {
            double[][] table = new double[members][];
            Arrays.setAll(table, member -> random.doubles(50).toArray());
            double[] expected = Arrays.stream(Columns.transpose(table))
                    .mapToDouble(KernelsTest::middle)
                    .toArray();

            assertThat(Medians.sorting(table)).containsExactly(expected);
        }
    }

    private static double middle(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
