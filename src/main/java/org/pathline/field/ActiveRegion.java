package org.pathline.field;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.neighbours.KdTree;
import org.pathline.runtime.Workers;

/**
 * Finds where the velocity varies, in a volume that is otherwise calm: a vortex ring in a tank, or a jet. A fit that
 * was tuned on the typical place there would take the whole flow for noise.
 */
public final class ActiveRegion {
    private static final int GROUP = 40;
    // On the median spread of a group. Noise alone never comes near it.
    private static final double ACTIVE = 4;
    // Of the spread above the median, summed over all groups. The active groups of turbulence hold half at most.
    private static final double MOST = 0.85;
    // A group with less than this share of the ruling spread lies on the fringe, and says little of the flow.
    private static final double FRINGE = 0.01;

    private ActiveRegion() {}

    /** The places of its samples, with neighbours together; empty if the flow fills the volume. */
    public static Optional<double[][]> of(VelocitySamples samples, Workers workers) {
        return rows(samples, new KdTree(samples.position(), workers), workers)
                .map(rows -> Columns.select(samples.position(), rows));
    }

    /** The same as rows, from a tree of the samples' positions. */
    public static Optional<int[]> rows(VelocitySamples samples, KdTree tree, Workers workers) {
        List<int[]> groups = tree.groups(GROUP);
        double[] spread = new double[groups.size()];
        workers.forEach(
                spread.length, i -> spread[i] = robustSpread(Columns.select(samples.velocity(), groups.get(i))));
        double typical = Columns.median(spread);
        double[] excess =
                Arrays.stream(spread).map(own -> Math.max(0, own - typical)).toArray();
        int[] active = Columns.rowsWhere(spread.length, group -> spread[group] > ACTIVE * typical);
        if (!(Arrays.stream(Columns.select(excess, active)).sum()
                > MOST * Arrays.stream(excess).sum())) {
            return Optional.empty();
        }
        // The mean, weighted by itself.
        double ruling = Columns.meanSquare(spread) / Columns.mean(spread);
        return Optional.of(Arrays.stream(active)
                .filter(group -> spread[group] > FRINGE * ruling)
                .flatMap(group -> Arrays.stream(groups.get(group)))
                .toArray());
    }

    /** The mean squared change of velocity from one group of neighbours to the next. Little of it is noise. */
    public static double contrast(double[][] position, double[][] velocity) {
        List<double[]> medians = new KdTree(position)
                .groups(GROUP / 2).stream()
                        .map(rows -> Arrays.stream(Columns.select(velocity, rows))
                                .mapToDouble(Columns::median)
                                .toArray())
                        .toList();
        return Columns.mean(Columns.squaredDistances(
                Columns.ofRows(medians.subList(1, medians.size()), velocity.length),
                Columns.ofRows(medians.subList(0, medians.size() - 1), velocity.length)));
    }

    /** The median squared distance from the median, which a few outliers do not move. */
    private static double robustSpread(double[][] velocity) {
        double[][] centred = Columns.copy(velocity);
        for (double[] component : centred) {
            RowOps.add(component, -Columns.median(component));
        }
        return Columns.median(Columns.squaredLengths(centred));
    }
}
