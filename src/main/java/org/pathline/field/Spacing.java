package org.pathline.field;

import org.pathline.numerics.Columns;
import org.pathline.numerics.neighbours.KdTree;
import org.pathline.runtime.Workers;

/** The typical distance between scattered points. */
public final class Spacing {
    private static final int NEIGHBOURS = 8;
    private static final int MOST_NEIGHBOURS = 400;
    private static final int PROBES = 400;
    private static final int PARTS = 8;

    private Spacing() {}

    /** The side of the cube that holds one point where the density is median. Takes two or more points. */
    public static double of(double[][] points) {
        return of(points, NEIGHBOURS);
    }

    /** The same for points pooled from several frames, measured over enough neighbours to see past one's own track. */
    public static double ofPooled(double[][] points, double frames) {
        return of(points, (int) Math.min(MOST_NEIGHBOURS, NEIGHBOURS * frames));
    }

    private static double of(double[][] points, int neighbours) {
        KdTree tree = new KdTree(points);
        int count = Math.min(tree.size(), neighbours + 1);
        return typicalReach(points, tree, count, PROBES, Workers.ALONE)
                * Math.pow(unitBallVolume(points.length) / (count - 1), 1.0 / points.length);
    }

    /** The median radius of a ball that holds so many points, round some of them. */
    public static double typicalReach(double[][] points, KdTree tree, int count, int probes, Workers workers) {
        int[] ranks = Columns.spread(tree.size(), probes);
        double[] reach = new double[ranks.length];
        workers.forEach(PARTS, part -> {
            KdTree.Nearest nearest = tree.nearest(count);
            for (int i = part; i < ranks.length; i += PARTS) {
                reach[i] = nearest.around(points, tree.pointAt(ranks[i])).farthest();
            }
        });
        return Columns.median(reach);
    }

    public static double unitBallVolume(int dimensions) {
        return dimensions == 2 ? Math.PI : 4 * Math.PI / 3;
    }
}
