package org.pathline.field;

import java.util.Arrays;
import org.pathline.numerics.Columns;
import org.pathline.numerics.KdTree;

/** The typical distance between scattered points. */
public final class Spacing {
    private static final int NEIGHBOURS = 8;
    private static final int PROBES = 400;

    private Spacing() {}

    /** The side of the cube that holds one point where the density is median. Takes two or more points. */
    public static double of(double[][] points) {
        KdTree tree = new KdTree(points);
        KdTree.Nearest nearest = tree.nearest(NEIGHBOURS + 1);
        double reach = Columns.median(Arrays.stream(Columns.spread(tree.size(), PROBES))
                .mapToDouble(rank -> nearest.around(points, tree.pointAt(rank)).farthest())
                .toArray());
        return reach * Math.pow(unitBallVolume(points.length) / (nearest.count() - 1), 1.0 / points.length);
    }

    static double unitBallVolume(int dimensions) {
        return dimensions == 2 ? Math.PI : 4 * Math.PI / 3;
    }
}
