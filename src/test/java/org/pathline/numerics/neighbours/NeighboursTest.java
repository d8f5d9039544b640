package org.pathline.numerics.neighbours;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;

class NeighboursTest {
    /** The points are spread evenly, bunched, or on a coarse grid where many coincide. */
    private static double[][] points(int dimensions, int size, int kind, Random random) {
        double[][] points = new double[dimensions][];
        Arrays.setAll(
                points,
                axis -> random.doubles(size)
                        .map(x -> kind == 0 ? x : kind == 1 ? Math.pow(x, 6) : Math.rint(6 * x))
                        .toArray());
        return points;
    }

    private static double[] distances(double[][] points, double[] centre) {
        return IntStream.range(0, points[0].length)
                .mapToDouble(i -> Vectors.length(Vectors.minus(Columns.row(points, i), centre)))
                .toArray();
    }

    @Property(tries = 30, seed = "1")
    void aSweepFindsWhatSortingAllTheDistancesFinds(
            @ForAll @IntRange(min = 2, max = 3) int dimensions,
            @ForAll @IntRange(min = 1, max = 25) int count,
            @ForAll @IntRange(max = 2) int kind,
            @ForAll long seed) {
        Random random = new Random(seed);
        int size = 1 + random.nextInt(900);
        double[][] points = points(dimensions, size, kind, random);
        KdTree tree = new KdTree(points);
        NeighbourSweep sweep = new NeighbourSweep(tree, count);
        for (int rank = random.nextInt(size); rank < size; rank++) {
            double[] distances = distances(points, Columns.row(points, tree.pointAt(rank)));
            int[] found = sweep.around(rank).points();
            assertThat(found).doesNotHaveDuplicates();
            assertThat(Columns.select(distances, found))
                    .containsExactly(
                            Arrays.stream(distances).sorted().limit(count).toArray());
        }
    }

    @Property(tries = 30, seed = "1")
    void aVicinityFindsWhatSortingAllTheDistancesFinds(
            @ForAll @IntRange(min = 2, max = 3) int dimensions,
            @ForAll @IntRange(max = 2) int kind,
            @ForAll long seed) {
        Random random = new Random(seed);
        double[][] points = Columns.scaled(points(dimensions, 900, kind, random), kind == 2 ? 1.0 / 6 : 1);
        double[][] crowd = Columns.scaled(points(dimensions, 20, 0, random), 0.3);
        Vicinity vicinity = new Vicinity(new KdTree(points), points, crowd, 0.3);
        for (int place = 0; place < 20; place++) {
            double[] distances = distances(points, Columns.row(crowd, place));
            double[] near =
                    Arrays.stream(distances).filter(d -> d < 0.3).sorted().toArray();
            assertThat(vicinity.gather(crowd, place)).isEqualTo(near.length);
            assertThat(vicinity.gap()).isCloseTo(near[0], within(1e-8));
            int count = 1 + random.nextInt(near.length);
            vicinity.putFirst(count);
            int[] first = IntStream.range(0, count).map(vicinity::point).toArray();
            assertThat(first).doesNotHaveDuplicates();
            assertThat(Arrays.stream(Columns.select(distances, first)).sorted().toArray())
                    .containsExactly(Arrays.copyOf(near, count), within(1e-8));
        }
    }

    @Property(tries = 30, seed = "1")
    void blocksHoldEachRowOnceAndAreSmallUnlessTheirPointsCoincide(
            @ForAll @IntRange(min = 2, max = 3) int dimensions,
            @ForAll @IntRange(max = 2) int kind,
            @ForAll long seed) {
        double[][] points = points(dimensions, 6000, kind, new Random(seed));
        int[] rows = Columns.rowsWhere(6000, i -> i % 3 > 0);
        List<int[]> blocks = Bisection.blocks(points, rows, 50);
        assertThat(blocks.stream().flatMapToInt(IntStream::of).sorted().toArray())
                .isEqualTo(rows);
        assertThat(blocks).filteredOn(block -> block.length > 50).allSatisfy(block -> {
            double[][] own = Columns.select(points, block);
            assertThat(Columns.least(own)).isEqualTo(Columns.greatest(own));
        });
    }
}
