package org.pathline.numerics.neighbours;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nearest neighbours of a tree's own points, in the tree's order. The points of a leaf share one shortlist,
 * which spares each a walk through the tree and most of its sorting. For one thread.
 */
public final class NeighbourSweep {
    // On the squared reach of the last leaf. A point that needs more gets a search of its own.
    private static final double MARGIN = 1.6;
    private static final int BUCKETS = 64;

    private final KdTree tree;
    private final KdTree.Nearest nearest;
    private final Shortlist list;
    private final double[] query = new double[3];
    private final double[] squared = new double[Shortlist.LONGEST];
    private final int[] near = new int[Shortlist.LONGEST];
    private final int[] bucketEnd = new int[BUCKETS + 2];
    private final int[] roughlySorted = new int[Shortlist.LONGEST];
    private KdTree.@Nullable Node leaf;
    private double squaredReach;
    private double sumOfSquaredReaches;
    private int searches;

    public NeighbourSweep(KdTree tree, int count) {
        this.tree = tree;
        nearest = tree.nearest(count);
        list = new Shortlist(tree);
    }

    /** Of the point that has this rank in the tree, which is itself among them. */
    public KdTree.Nearest around(int rank) {
        if (leaf == null || rank < leaf.from() || rank >= leaf.to()) {
            leaf = tree.leafOf(rank);
            squaredReach = searches == 0 ? 0 : MARGIN * sumOfSquaredReaches / searches;
            sumOfSquaredReaches = 0;
            searches = 0;
            list.fill(leaf, squaredReach);
        }
        for (int axis = 0; axis < 3; axis++) {
            query[axis] = tree.coordinate(rank, axis);
        }
        Shortlist.measure(list.position, list.length, query, squared);
        int found = chooseNear();
        if (found < nearest.count()) {
            nearest.around(query);
        } else {
            sortRoughly(found);
            nearest.among(list.point, squared, roughlySorted, found);
        }
        sumOfSquaredReaches += nearest.farthest() * nearest.farthest();
        searches++;
        return nearest;
    }

    private int chooseNear() {
        int found = 0;
        for (int i = 0; i < list.length; i++) {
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
