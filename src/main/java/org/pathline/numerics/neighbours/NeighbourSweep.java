package org.pathline.numerics.neighbours;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pathline.numerics.Vectors;

/**
 * Finds the nearest neighbours of places that lie close together, such as the points of a leaf. They share one
 * shortlist, which spares each a walk through the tree and most of its sorting. For one thread.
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
    private int found;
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
        measure();
        around();
        sumOfSquaredReaches += nearest.farthest() * nearest.farthest();
        searches++;
        return nearest;
    }

    /** Prepares for other places, which all lie between two corners. Returns the points on their shortlist. */
    public int[] enter(double[] least, double[] greatest) {
        leaf = null;
        double reach = nearest.around(Vectors.times(0.5, Vectors.plus(least, 1, greatest)))
                        .farthest()
                + Vectors.length(Vectors.minus(greatest, least)) / 4;
        squaredReach = reach * reach;
        list.fill(Arrays.copyOf(least, 3), Arrays.copyOf(greatest, 3), squaredReach);
        return Arrays.copyOf(list.point, list.length);
    }

    /** Of such a place. */
    public KdTree.Nearest around(double[][] places, int place) {
        moveTo(places, place);
        return around();
    }

    /** Whether they are all on the shortlist, and one is nearer than a distance. That is quicker than to sort them. */
    public boolean hasSomeWithin(double distance, double[][] places, int place) {
        moveTo(places, place);
        for (int i = 0; i < found && found >= nearest.count(); i++) {
            if (squared[near[i]] < distance * distance) {
                return true;
            }
        }
        return false;
    }

    /** Of the place that was last asked about. */
    public KdTree.Nearest around() {
        if (found < nearest.count()) {
            return nearest.around(query);
        }
        sortRoughly();
        nearest.among(list.point, squared, roughlySorted, found);
        return nearest;
    }

    private void moveTo(double[][] places, int place) {
        for (int axis = 0; axis < places.length; axis++) {
            query[axis] = places[axis][place];
        }
        measure();
    }

    private void measure() {
        double[] x = list.position[0];
        double[] y = list.position[1];
        double[] z = list.position[2];
        double[] distance = squared;
        double qx = query[0];
        double qy = query[1];
        double qz = query[2];
        for (int i = 0, end = list.length; i < end; i++) {
            double a = x[i] - qx;
            double b = y[i] - qy;
            double c = z[i] - qz;
            distance[i] = a * a + b * b + c * c;
        }
        found = chooseNear();
    }

    private int chooseNear() {
        int count = 0;
        for (int i = 0; i < list.length; i++) {
            near[count] = i;
            count += KdTree.negative(squared[i] - squaredReach);
        }
        return count;
    }

    /** A counting sort, which has no branch to mispredict. */
    private void sortRoughly() {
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
