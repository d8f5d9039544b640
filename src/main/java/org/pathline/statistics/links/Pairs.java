package org.pathline.statistics.links;

import org.pathline.numerics.Columns;
import org.pathline.numerics.neighbours.KdTree;

/** Pairs of links of one step. */
public final class Pairs {
    private Pairs() {}

    /** What is done with a pair of rows. */
    public interface Action {
        void accept(int link, int other);
    }

    /** Pairs each of at most so many links with its nearest few. The choice knows nothing of their velocities. */
    public static void nearest(Links links, int most, int neighbours, Action action) {
        if (links.size() < 2) {
            return;
        }
        KdTree.Nearest nearest = new KdTree(links.position()).nearest(neighbours + 1);
        for (int link : Columns.spread(links.size(), most)) {
            for (int other : nearest.around(links.position(), link).points()) {
                if (other != link) {
                    action.accept(link, other);
                }
            }
        }
    }

    /** From one link to another, in a table that is indexed [axis][link]. */
    public static double[] difference(double[][] table, int link, int other) {
        double[] difference = new double[table.length];
        for (int axis = 0; axis < table.length; axis++) {
            difference[axis] = table[axis][other] - table[axis][link];
        }
        return difference;
    }
}
