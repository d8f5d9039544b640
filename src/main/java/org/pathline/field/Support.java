package org.pathline.field;

import org.pathline.numerics.Precision;
import java.util.Arrays;
import org.pathline.numerics.Columns;
import org.pathline.numerics.KeyNumbers;
import org.pathline.numerics.neighbours.KdTree;
import org.pathline.numerics.neighbours.NeighbourSweep;
import org.pathline.runtime.Workers;
import org.pathline.tracks.Box;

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
    
private static final int CROWD = 6;
    private static final int CELLS_A_TASK = 128;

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
        for (int axis = 0; axis < points.length; axis++) {
if (Precision.cut(places[axis][place], Precision.SINGLE) != Precision.cut(points[axis][sample], Precision.SINGLE)) {
return false;
}
}
return true;
    }

    private int[] rowsWithin(double near, double[][] places, Workers workers) {
        boolean[] supported = new boolean[places[0].length];
        if (reach.length > 0) {
            double side = Columns.median(Columns.select(reach, Columns.spread(reach.length, CELLS_A_TASK)));
            int[][] cells = cells(places, side);
            workers.forEach((cells.length + CELLS_A_TASK - 1) / CELLS_A_TASK, task -> {
                Judge judge = new Judge(near, places, supported);
                for (int cell = task * CELLS_A_TASK; cell < Math.min(cells.length, (task + 1) * CELLS_A_TASK); cell++) {
                    judge.mark(cells[cell]);
                }
            });
        }
        return Columns.rowsWhere(supported.length, i -> supported[i]);
    }

    /** The places in each cube of some side that holds any. */
    private static int[][] cells(double[][] places, double side) {
        KeyNumbers numbers = new KeyNumbers();
        int[] cell = new int[places[0].length];
        double[] last = places[places.length - 1];
        for (int i = 0; i < cell.length; i++) {
            cell[i] = numbers.of(
                    Math.round(places[0][i] / side), Math.round(places[1][i] / side), Math.round(last[i] / side));
        }
        return numbers.members(cell);
    }

    /** Marks the supported ones among some places. For one thread. */
private final class Judge {
private final KdTree.Nearest nearest = tree.nearest(NEIGHBOURS);
private final KdTree.Nearest surrounding = tree.nearest(SURROUNDING);
private final NeighbourSweep nearestInCell = new NeighbourSweep(tree, NEIGHBOURS);
private final NeighbourSweep surroundingInCell = new NeighbourSweep(tree, SURROUNDING);
private final double near;
private final double[][] places;
private final boolean[] supported;

Judge(double near, double[][] places, boolean[] supported) {
this.near = near;
this.places = places;
this.supported = supported;
}

/** Voxels crowd into a cell, and share one search. Most lie near a sample, whichever their neighbours are. */
void mark(int[] cell) {
if (cell.length < CROWD) {
for (int place : cell) {
double gap = gap(nearest.around(places, place));
supported[place] = gap <= near || (gap <= BRIDGED && isAmong(place, surrounding.around(places, place)));
}
return;
}
double[][] own = Columns.select(places, cell);
double[] least = Columns.least(own);
double[] greatest = Columns.greatest(own);
double surely = near * leastTypical(nearestInCell.enter(least, greatest), nearest.count());
boolean entered = false;
for (int place : cell) {
double gap = nearestInCell.aroundUnlessWithin(surely, places, place).map(Support.this::gap).orElse(0.0);
supported[place] = gap <= near;
if (gap > near && gap <= BRIDGED) {
if (!entered) { surroundingInCell.enter(least, greatest); entered = true; }
supported[place] = isAmong(place, surroundingInCell.aroundUnlessWithin(0, places, place).orElseThrow());
}
}
}

private boolean isAmong(int place, KdTree.Nearest neighbours) {
return lopsidedness(places, place, neighbours) <= ONE_SIDED;
}
}

/** To the nearest sample, in reaches. */
private double gap(KdTree.Nearest neighbours) {
return neighbours.distance(0) / typicalReach(reach, neighbours);
}

    /** The typical reach of the few among some samples that have the least. */
    private double leastTypical(int[] samples, int few) {
        double[] least = Columns.filled(1, few, Double.POSITIVE_INFINITY)[0];
        for (int sample : samples) {
            int at = few;
            for (; at > 0 && least[at - 1] > reach[sample]; at--) {
                least[Math.min(at, few - 1)] = least[at - 1];
            }
            if (at < few) {
                least[at] = reach[sample];
            }
        }
        double sum = 0;
        for (double own : least) {
            sum += 1 / own;
        }
        return few / sum;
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
