package org.pathline.field;

import java.util.Arrays;
import org.pathline.numerics.Columns;
import org.pathline.numerics.KeyNumbers;
import org.pathline.numerics.neighbours.KdTree;
import org.pathline.numerics.neighbours.Vicinity;
import org.pathline.runtime.Workers;

/** Tells by the gap between a place and the samples of a {@link Support} whether it is supported. For one thread. */
final class Gaps {
    // In reaches.
    private static final double BRIDGED = 1.3;
    // The length of the mean direction to so many neighbours: about 0.2 among them, and above 0.65 outside.
    private static final int SURROUNDING = 24;
    private static final double ONE_SIDED = 0.55;
    // Fewer places in a cell would not repay a search of their own.
    private static final int CROWD = 3;
    private static final int CELLS_A_TASK = 128;
    private static final int SAMPLED_REACHES = 128;
    // Each search round a crowd reaches so much farther than the one before, up to 15 cells.
    private static final double WIDENING = 1.4;
    private static final int SEARCHES = 8;

    private final Support support;
    private final double near;
    private final double[][] places;
    private final boolean[] closed;
    private final KdTree.Nearest nearest;
    private final KdTree.Nearest surrounding;
    private final int[] neighbours = new int[SURROUNDING];

    private Gaps(Support support, double near, double[][] places, boolean[] closed) {
        this.support = support;
        this.near = near;
        this.places = places;
        this.closed = closed;
        nearest = support.tree().nearest(Support.NEIGHBOURS);
        surrounding = support.tree().nearest(SURROUNDING);
    }

    /** The rows of the places that lie within so many reaches of a sample, or in a small gap among samples. */
    static int[] closedRows(Support support, double near, double[][] places, Workers workers) {
        double[] reach = support.reach();
        if (reach.length == 0) {
            return new int[0];
        }
        double side = Columns.median(Columns.select(reach, Columns.spread(reach.length, SAMPLED_REACHES)));
        int[][] cells = cells(places, side);
        boolean[] closed = new boolean[places[0].length];
        workers.forEach((cells.length + CELLS_A_TASK - 1) / CELLS_A_TASK, task -> {
            Gaps gaps = new Gaps(support, near, places, closed);
            for (int cell = task * CELLS_A_TASK; cell < Math.min(cells.length, (task + 1) * CELLS_A_TASK); cell++) {
                for (int place : gaps.markCrowd(cells[cell], side)) {
                    gaps.markAlone(place);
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
        double scale = 1 / side;
        for (int i = 0; i < cell.length; i++) {
            cell[i] =
                    numbers.of((long) Math.floor(scale * places[0][i]), (long) Math.floor(scale * places[1][i]), (long)
                            Math.floor(scale * last[i]));
        }
        return numbers.members(cell);
    }

    private void markAlone(int place) {
        double gap = nearest.around(places, place).distance(0) / Support.typicalReach(support.reach(), nearest);
        closed[place] = gap <= near
                || (gap <= BRIDGED
                        && isAmong(place, surrounding.around(places, place).points()));
    }

    /** Looks ever farther round some places, for as long as a crowd of them is in doubt. Returns the rest. */
    private int[] markCrowd(int[] rows, double side) {
        int[] left = rows;
        double reach = side;
        for (int search = 0; search < SEARCHES && left.length >= CROWD; search++) {
            reach *= WIDENING;
            Vicinity vicinity = new Vicinity(support.tree(), support.points(), Columns.select(places, left), reach);
            int count = 0;
            for (int place : left) {
                left[count] = place;
                count += mark(place, vicinity, reach) ? 0 : 1;
            }
            left = Arrays.copyOf(left, count);
        }
        return left;
    }

    /** Returns whether the samples within some distance were enough to tell. */
    private boolean mark(int place, Vicinity vicinity, double searched) {
        int found = vicinity.gather(places, place);
        if (found < Support.NEIGHBOURS) {
            return found == 0 && searched > BRIDGED * support.greatestReach();
        }
        double[] reach = support.reach();
        double distance = vicinity.gap();
        // Mostly the answer is the same whichever of them are nearest.
        int saidNear = 0;
        int saidFar = 0;
        for (int i = 0; i < found; i++) {
            double own = reach[vicinity.point(i)];
            saidNear += KdTree.negative(distance - near * own);
            saidFar += KdTree.negative(BRIDGED * own - distance);
        }
        if (saidNear == found || saidFar == found) {
            closed[place] = saidNear == found;
            return true;
        }
        vicinity.putFirst(Support.NEIGHBOURS);
        double gap = distance / Support.typicalReach(reach, Support.NEIGHBOURS, vicinity::point);
        if (gap <= near || gap > BRIDGED) {
            closed[place] = gap <= near;
            return true;
        }
        if (found >= SURROUNDING) {
            vicinity.putFirst(SURROUNDING);
            Arrays.setAll(neighbours, vicinity::point);
            closed[place] = isAmong(place, neighbours);
        }
        return found >= SURROUNDING;
    }

    private boolean isAmong(int place, int[] samples) {
        double[][] points = support.points();
        int last = points.length - 1;
        double x = 0;
        double y = 0;
        double z = 0;
        for (int sample : samples) {
            double dx = points[0][sample] - places[0][place];
            double dy = points[1][sample] - places[1][place];
            double dz = last == 2 ? points[last][sample] - places[last][place] : 0;
            double scale = 1 / Math.sqrt(dx * dx + dy * dy + dz * dz);
            x += scale * dx;
            y += scale * dy;
            z += scale * dz;
        }
        return Math.sqrt(x * x + y * y + z * z) / samples.length <= ONE_SIDED;
    }
}
