package org.pathline.numerics.neighbours;

import java.util.Arrays;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;

/**
 * The points round a crowd of places, such as some voxels. One search of the tree serves them all, and their neighbours
 * are never sorted. For one thread.
 */
public final class Vicinity {
    // A key is the bits of a squared distance, whose last ones give way to the number of the point.
    private static final long NUMBER = (1 << 24) - 1;

    private final int[] points;
    private final double[][] position = new double[3][];
    private final double[] place = new double[3];
    private final double squaredReach;
    private final double[] squared;
    private final long[] keys;
    private int size;

    /** Takes a tree, its points, and a crowd whose neighbours are wanted up to a distance; all [axis][point]. */
    public Vicinity(KdTree tree, double[][] all, double[][] crowd, double reach) {
        double[] least = Columns.least(crowd);
        double[] half = Vectors.times(0.5, Vectors.minus(Columns.greatest(crowd), least));
        points = tree.within(Vectors.plus(least, 1, half), 1.000001 * (reach + Vectors.length(half)));
        Arrays.setAll(
                position, axis -> axis < all.length ? Columns.select(all[axis], points) : new double[points.length]);
        squaredReach = reach * reach;
        squared = new double[points.length];
        keys = new long[points.length];
    }

    /** Finds the neighbours of a place of the crowd, and returns their number. */
    public int gather(double[][] crowd, int row) {
        for (int axis = 0; axis < crowd.length; axis++) {
            place[axis] = crowd[axis][row];
        }
        Shortlist.measure(position, points.length, place, squared);
        int count = 0;
        for (int i = 0; i < squared.length; i++) {
            keys[count] = (Double.doubleToRawLongBits(squared[i]) & ~NUMBER) | i;
            count += KdTree.negative(squared[i] - squaredReach);
        }
        size = count;
        return count;
    }

    /** The distance to the nearest of them. */
    public double gap() {
        long least = keys[0];
        for (int i = 1; i < size; i++) {
            long excess = keys[i] - least;
            least += excess & (excess >> 63);
        }
        return Math.sqrt(squared[(int) (least & NUMBER)]);
    }

    /** Puts so many of the nearest first, in no order. This is Hoare's selection, with no branch to mispredict. */
    public void putFirst(int count) {
        for (int from = 0, to = size; from < count && count < to; ) {
            long pivot = keys[(from + to) >>> 1];
            keys[(from + to) >>> 1] = keys[to - 1];
            int end = from;
            for (int i = from; i < to - 1; i++) {
                long key = keys[i];
                keys[i] = keys[end];
                keys[end] = key;
                end += (int) ((key - pivot) >>> 63);
            }
            keys[to - 1] = keys[end];
            keys[end] = pivot;
            if (end < count) {
                from = end + 1;
            } else {
                to = end;
            }
        }
    }

    public int point(int neighbour) {
        return points[(int) (keys[neighbour] & NUMBER)];
    }
}
