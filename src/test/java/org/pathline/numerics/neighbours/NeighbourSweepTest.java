package org.pathline.numerics.neighbours;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;

class NeighbourSweepTest {
    /** The points are spread evenly, bunched, or on a coarse grid where many coincide. */
    @Property(tries = 30, seed = "1")
    void findsWhatSortingAllTheDistancesFinds(
            @ForAll @IntRange(min = 2, max = 3) int dimensions,
            @ForAll @IntRange(min = 1, max = 25) int count,
            @ForAll @IntRange(max = 2) int kind,
            @ForAll long seed) {
        Random random = new Random(seed);
        int size = 1 + random.nextInt(900);
        double[][] points = new double[dimensions][];
        Arrays.setAll(
                points,
                axis -> random.doubles(size)
                        .map(x -> kind == 0 ? x : kind == 1 ? Math.pow(x, 6) : Math.rint(6 * x))
                        .toArray());
        KdTree tree = new KdTree(points);
        NeighbourSweep sweep = new NeighbourSweep(tree, count);
        for (int rank = random.nextInt(size); rank < size; rank++) {
            double[] centre = Columns.row(points, tree.pointAt(rank));
            double[] distances = IntStream.range(0, size)
                    .mapToDouble(i -> Vectors.length(Vectors.minus(Columns.row(points, i), centre)))
                    .toArray();
            int[] found = sweep.around(rank).points();
            assertThat(found).doesNotHaveDuplicates();
            assertThat(Columns.select(distances, found))
                    .containsExactly(
                            Arrays.stream(distances).sorted().limit(count).toArray());
        }
    }
}
