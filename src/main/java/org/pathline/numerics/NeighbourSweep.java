package org.pathline.numerics;

import java.util.Arrays;

/**
 * Finds the nearest neighbours of a tree's own points, in the tree's order. The points of a leaf share one shortlist,
 * which spares each a walk through the tree and most of its sorting. For one thread.
 */
public final class NeighbourSweep {
    // On the squared reach of the last leaf. A point that needs more gets a search of its own.
    private static final double MARGIN = 1.6;
    private static final int LONGEST = 512;
    private static final int BUCKETS = 64;

    private final KdTree tree;
    private final KdTree.Nearest nearest;
    private final double[] query = new double[3];
    // Holds every point within the reach of the leaf's box, or else none.
    private final int[] listed = new int[LONGEST];
    private final double[][] position = new double[3][LONGEST];
    private final double[] squared = new double[LONGEST];
    private final int[] near = new int[LONGEST];
    private final int[] bucketEnd = new int[BUCKETS + 2];
    private final int[] roughlySorted = new int[LONGEST];
    private int length;
    private int[] leaf = {0, 0};
    private double squaredReach;
    private double sumOfSquaredReaches;
    private int searches;

    public NeighbourSweep(KdTree tree, int count) {
        this.tree = tree;
        nearest = tree.nearest(count);
    }

    /** Of the point that has this rank in the tree, which is itself among them. */
    public KdTree.Nearest around(int rank) {
        if (rank < leaf[0] || rank >= leaf[1]) {
            leaf = tree.leafOf(rank);
            squaredReach = searches == 0 ? 0 : MARGIN * sumOfSquaredReaches / searches;
            sumOfSquaredReaches = 0;
            searches = 0;
            shortlist();
        }
        tree.read(rank, query);
        measure();
        int found = chooseNear();
        if (found < nearest.count()) {
            nearest.around(query);
        } else {
            sortRoughly(found);
            nearest.among(listed, squared, roughlySorted, found);
        }
        sumOfSquaredReaches += nearest.farthest() * nearest.farthest();
        searches++;
        return nearest;
    }

    private void shortlist() {
        double[] least = {Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE};
        double[] greatest = Vectors.times(-1, least);
        for (int rank = leaf[0]; rank < leaf[1]; rank++) {
            tree.read(rank, query);
            for (int axis = 0; axis < 3; axis++) {
                least[axis] = Math.min(least[axis], query[axis]);
                greatest[axis] = Math.max(greatest[axis], query[axis]);
            }
        }
        length = tree.nearBox(least, greatest, squaredReach, listed, position);
    }

    private void measure() {
        double[] x = position[0];
        double[] y = position[1];
        double[] z = position[2];
        double[] distance = squared;
        double qx = query[0];
        double qy = query[1];
        double qz = query[2];
        for (int i = 0, end = length; i < end; i++) {
            double a = x[i] - qx;
            double b = y[i] - qy;
            double c = z[i] - qz;
            distance[i] = a * a + b * b + c * c;
        }
    }

    private int chooseNear() {
        int found = 0;
        for (int i = 0; i < length; i++) {
            near[found] = i;
            found += KdTree.negative(squared[i] - squaredReach);
        }
        return found;
    }

    /** A counting sort, which has no branch to mispredict. */
    private void sortRoughly(int found) {
        double scale = BUCKETS / squaredReach;
        Arrays.fill(bucketEnd, 0);
        for (int i = 0; i < found; i++) {
            bucketEnd[1 + (int) (scale * squared[near[i]])]++;
        }
        for (int bucket = 1, end = 0; bucket <= BUCKETS; bucket++) {
            end += bucketEnd[bucket];
            bucketEnd[bucket] = end;
        }
        for (int i = 0; i < found; i++) {
            roughlySorted[bucketEnd[(int) (scale * squared[near[i]])]++] = near[i];
        }
    }
}
