package org.pathline.field;

import org.pathline.numerics.Columns;
import org.pathline.numerics.neighbours.KdTree;
import org.pathline.numerics.neighbours.NeighbourSweep;
import org.pathline.runtime.Workers;

/** Where samples lie close enough for a fitted field to mean something. */
public final class Support {
    private static final int NEIGHBOURS = 8;
    // In reaches. With random seeding, fewer than 1% of places have no sample within NEAR.
    private static final double NEAR = 0.8;
    private static final double NEAR_PARTICLE = 1.5;
    private static final double BRIDGED = 1.3;
    // The length of the mean direction to so many neighbours: about 0.2 among them, and above 0.65 outside.
    private static final int SURROUNDING = 24;
    private static final double ONE_SIDED = 0.55;
    // A sample's reach over that of its neighbours, or over the median.
    private static final double STRAY = 4;
    private static final double REMOTE = 10;

    private final double[][] points;
    private final double[] reach;
    private final KdTree tree;

    /** Takes points indexed [axis][point], and the distance from each to its eighth neighbour. */
    public Support(double[][] points, double[] reach) {
        this(points, reach, new KdTree(points));
    }

    private Support(double[][] points, double[] reach, KdTree tree) {
        this.points = points;
        this.reach = reach;
        this.tree = tree;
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

    public KdTree tree() {
        return tree;
    }

    public double[][] points() {
        return points;
    }

    public double[] reach() {
        return reach;
    }

    /** The rows of the places that are near a sample, or in a small gap between samples. */
    public int[] supportedRows(double[][] places, Workers workers) {
        return rowsWithin(NEAR, places, workers);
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
        for (int row : rowsWithin(NEAR_PARTICLE, Columns.select(places, doubtful), workers)) {
            supported[doubtful[row]] = true;
        }
        return Columns.rowsWhere(supported.length, i -> supported[i]);
    }

    private boolean isSample(double[][] places, int place, int sample) {
        int last = points.length - 1;
        return places[0][place] == points[0][sample]
                && places[1][place] == points[1][sample]
                && places[last][place] == points[last][sample];
    }

    private int[] rowsWithin(double near, double[][] places, Workers workers) {
        boolean[] supported = new boolean[places[0].length];
        if (reach.length > 0) {
            tree.forEachNeighbourhood(places, NEIGHBOURS, workers, (nearest, i) -> {
                double gap = nearest.distance(0) / typicalReach(reach, nearest);
                supported[i] = gap <= near
                        || (gap <= BRIDGED
                                && lopsidedness(
                                                places,
                                                i,
                                                tree.nearest(SURROUNDING).around(places, i))
                                        <= ONE_SIDED);
            });
        }
        return Columns.rowsWhere(supported.length, i -> supported[i]);
    }

    private static double typicalReach(double[] reach, KdTree.Nearest nearest) {
        double sum = 0;
        for (int rank = 0; rank < nearest.count(); rank++) {
            sum += 1 / reach[nearest.point(rank)];
        }
        return nearest.count() / sum;
    }

    private double lopsidedness(double[][] places, int place, KdTree.Nearest nearest) {
        double squared = 0;
        for (int axis = 0; axis < points.length; axis++) {
            double sum = 0;
            for (int rank = 0; rank < nearest.count(); rank++) {
                sum += (points[axis][nearest.point(rank)] - places[axis][place]) / nearest.distance(rank);
            }
            squared += sum * sum;
        }
        return Math.sqrt(squared) / nearest.count();
    }
}
