package org.pathline.field;

import java.util.Arrays;
import org.pathline.numerics.Columns;
import org.pathline.numerics.KdTree;

/** The typical distance between scattered points. */
public final class Spacing {
    private static final int NEIGHBOURS = 8;
    private static final int MOST_NEIGHBOURS = 400;
    private static final int PROBES = 400;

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
        KdTree.Nearest nearest = tree.nearest(neighbours + 1);
        double reach = Columns.median(Arrays.stream(Columns.spread(tree.size(), PROBES))
                .mapToDouble(rank -> nearest.around(points, tree.pointAt(rank)).farthest())
                .toArray());
        return reach * Math.pow(unitBallVolume(points.length) / (nearest.count() - 1), 1.0 / points.length);
    }

    static double unitBallVolume(int dimensions) {
        return dimensions == 2 ? Math.PI : 4 * Math.PI / 3;
    }
}
