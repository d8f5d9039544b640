package org.pathline.field;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.pathline.numerics.Columns;
import org.pathline.numerics.neighbours.KdTree;
import org.pathline.numerics.neighbours.NeighbourSweep;
import org.pathline.runtime.Workers;

/** Where samples lie close enough for a fitted field to mean something. */
public final class Support {
    static final int NEIGHBOURS = 8;
    // In reaches. With random seeding, fewer than 1% of places have no sample within NEAR.
    private static final double NEAR = 0.8;
    private static final double NEAR_PARTICLE = 1.5;
    // A sample's reach over that of its neighbours, or over the median.
    private static final double STRAY = 4;
    private static final double REMOTE = 10;

    private final double[][] points;
    private final double[] reach;
    private final KdTree tree;
    private final double greatestReach;

    /** Takes points indexed [axis][point], and the distance from each to its eighth neighbour. */
    public Support(double[][] points, double[] reach) {
        this(points, reach, new KdTree(points));
    }

    private Support(double[][] points, double[] reach, KdTree tree) {
        this.points = points;
        this.reach = reach;
        this.tree = tree;
        greatestReach = Columns.greatest(new double[][] {reach})[0];
    }

    public static Support none(int dimensions) {
        return new Support(new double[dimensions][0], new double[0]);
    }

    /** The support of all the points but the strays. */
    public static Support of(double[][] points, Workers workers) {
        KdTree tree = new KdTree(points, workers);
        double[] reach = new double[tree.size()];
        workers.forRanges(reach.length, (from, to) -> {
            NeighbourSweep sweep = new NeighbourSweep(tree, NEIGHBOURS + 1);
            for (int rank = from; rank < to; rank++) {
                reach[tree.pointAt(rank)] = sweep.around(rank).farthest();
            }
        });
        double median = Columns.median(reach);
        KdTree.Nearest nearest = tree.nearest(NEIGHBOURS + 1);
        int[] kept = Columns.rowsWhere(
                reach.length,
                i -> reach[i] <= 2 * median
                        || (reach[i] <= REMOTE * median
                                && reach[i] <= STRAY * typicalReach(reach, nearest.around(points, i))));
        return kept.length == reach.length
                ? new Support(points, reach, tree)
                : new Support(Columns.select(points, kept), Columns.select(reach, kept));
    }

    /** At most so many of its samples, from all its parts alike. */
    public Support thinned(int most) {
        int[] rows = Arrays.stream(Columns.spread(reach.length, most))
                .map(tree::pointAt)
                .toArray();
        return rows.length == reach.length
                ? this
                : new Support(Columns.select(points, rows), Columns.select(reach, rows));
    }

    /** The same to six digits, which take less room when they are saved. */
    public Support compact() {
        return new Support(Precision.cut(points, Precision.SINGLE), Precision.cut(reach, Precision.SINGLE));
    }

    public KdTree tree() {
        return tree;
    }

    public double[][] points() {
        return points;
    }

    public double[] reach() {
        return reach;
    }

    double greatestReach() {
        return greatestReach;
    }

    /** The rows of the places that are near a sample, or in a small gap between samples. */
    public int[] supportedRows(double[][] places, Workers workers) {
        return Gaps.closedRows(this, NEAR, places, workers);
    }

    /** The same for measured particles, which show that there is fluid even on the outside of the samples. */
    public int[] supportedParticles(double[][] places, Workers workers) {
        boolean[] supported = new boolean[places[0].length];
        // Unless frames are pooled, most are the samples themselves, in the same order.
        for (int place = 0, sample = 0; place < supported.length && sample < reach.length; place++) {
            supported[place] = isSample(places, place, sample);
            sample += supported[place] ? 1 : 0;
        }
        int[] others = Columns.rowsWhere(supported.length, i -> !supported[i]);
        if (reach.length > 0) {
            // Or else one neighbour mostly shows it.
            double surely = NEAR_PARTICLE * Columns.least(new double[][] {reach})[0];
            tree.forEachNeighbourhood(
                    Columns.select(places, others),
                    1,
                    workers,
                    (nearest, i) -> supported[others[i]] = nearest.distance(0) < surely);
        }
        int[] doubtful = Columns.rowsWhere(supported.length, i -> !supported[i]);
        for (int row : Gaps.closedRows(this, NEAR_PARTICLE, Columns.select(places, doubtful), workers)) {
            supported[doubtful[row]] = true;
        }
        return Columns.rowsWhere(supported.length, i -> supported[i]);
    }

    private boolean isSample(double[][] places, int place, int sample) {
        for (int axis = 0; axis < points.length; axis++) {
            if (Precision.cut(places[axis][place], Precision.SINGLE)
                    != Precision.cut(points[axis][sample], Precision.SINGLE)) {
                return false;
            }
        }
        return true;
    }

    static double typicalReach(double[] reach, KdTree.Nearest nearest) {
        return typicalReach(reach, nearest.count(), nearest::point);
    }

    static double typicalReach(double[] reach, int count, IntUnaryOperator neighbour) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += 1 / reach[neighbour.applyAsInt(i)];
        }
        return count / sum;
    }
}
