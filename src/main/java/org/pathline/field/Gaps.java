package org.pathline.field;

import org.pathline.numerics.Columns;
import org.pathline.numerics.KeyNumbers;
import org.pathline.numerics.neighbours.KdTree;
import org.pathline.numerics.neighbours.NeighbourSweep;
import org.pathline.runtime.Workers;

/** Tells by the gap between a place and the samples of a {@link Support} whether it is supported. For one thread. */
final class Gaps {
    // In reaches.
    private static final double BRIDGED = 1.3;
    // The length of the mean direction to so many neighbours: about 0.2 among them, and above 0.65 outside.
    private static final int SURROUNDING = 24;
    private static final double ONE_SIDED = 0.55;
    // Fewer places in a cell would not repay a shortlist.
    private static final int CROWD = 6;
    private static final int CELLS_A_TASK = 128;
    private static final int SAMPLED_REACHES = 128;

    private final Support support;
    private final double near;
    private final double[][] places;
    private final KdTree.Nearest nearest;
    private final KdTree.Nearest surrounding;
    private final NeighbourSweep nearestInCell;
    private final NeighbourSweep surroundingInCell;

    private Gaps(Support support, double near, double[][] places) {
        this.support = support;
        this.near = near;
        this.places = places;
        nearest = support.tree().nearest(Support.NEIGHBOURS);
        surrounding = support.tree().nearest(SURROUNDING);
        nearestInCell = new NeighbourSweep(support.tree(), Support.NEIGHBOURS);
        surroundingInCell = new NeighbourSweep(support.tree(), SURROUNDING);
    }

    /** The rows of the places that lie within so many reaches of a sample, or in a small gap among samples. */
    static int[] closedRows(Support support, double near, double[][] places, Workers workers) {
        double[] reach = support.reach();
        if (reach.length == 0) {
            return new int[0];
        }
        int[][] cells =
                cells(places, Columns.median(Columns.select(reach, Columns.spread(reach.length, SAMPLED_REACHES))));
        boolean[] closed = new boolean[places[0].length];
        workers.forEach((cells.length + CELLS_A_TASK - 1) / CELLS_A_TASK, task -> {
            Gaps gaps = new Gaps(support, near, places);
            for (int cell = task * CELLS_A_TASK; cell < Math.min(cells.length, (task + 1) * CELLS_A_TASK); cell++) {
                if (cells[cell].length < CROWD) {
                    gaps.markEach(cells[cell], closed);
                } else {
                    gaps.markCrowd(cells[cell], closed);
                }
            }
        });
        return Columns.rowsWhere(closed.length, i -> closed[i]);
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

    private void markEach(int[] rows, boolean[] closed) {
        for (int place : rows) {
            double gap = gap(nearest.around(places, place));
            closed[place] = gap <= near || (gap <= BRIDGED && isAmong(place, surrounding.around(places, place)));
        }
    }

    /** The same for voxels, which share their searches. Most lie near a sample, whichever their neighbours are. */
    private void markCrowd(int[] rows, boolean[] closed) {
        double[][] own = Columns.select(places, rows);
        double[] least = Columns.least(own);
        double[] greatest = Columns.greatest(own);
        double surely = near * leastTypicalReach(nearestInCell.enter(least, greatest));
        boolean entered = false;
        for (int place : rows) {
            double gap = nearestInCell.hasSomeWithin(surely, places, place) ? 0 : gap(nearestInCell.around());
            closed[place] = gap <= near;
            if (gap > near && gap <= BRIDGED) {
                if (!entered) {
                    surroundingInCell.enter(least, greatest);
                    entered = true;
                }
                closed[place] = isAmong(place, surroundingInCell.around(places, place));
            }
        }
    }

    /** To the nearest sample, in reaches. */
    private double gap(KdTree.Nearest neighbours) {
        return neighbours.distance(0) / Support.typicalReach(support.reach(), neighbours);
    }

    /** That of any neighbours which are drawn from some samples. */
    private double leastTypicalReach(int[] samples) {
        double[] reach = support.reach();
        int few = nearest.count();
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

    private boolean isAmong(int place, KdTree.Nearest neighbours) {
        double[][] points = support.points();
        double squared = 0;
        for (int axis = 0; axis < points.length; axis++) {
            double sum = 0;
            for (int rank = 0; rank < neighbours.count(); rank++) {
                sum += (points[axis][neighbours.point(rank)] - places[axis][place]) / neighbours.distance(rank);
            }
            squared += sum * sum;
        }
        return Math.sqrt(squared) / neighbours.count() <= ONE_SIDED;
    }
}
