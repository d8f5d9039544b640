package org.pathline.numerics.neighbours;

import java.util.ArrayList;
import java.util.List;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;

/** Cuts many points into a few compact blocks, which is much quicker than to build their {@link KdTree}. */
public final class Bisection {
    // A cut is chosen from so many points. A round number could meet only a few columns of a grid.
    private static final int SAMPLED = 251;

    private Bisection() {}

    /** Some rows of finite points, in blocks of at most so many, unless most of a block's points coincide. */
    public static List<int[]> blocks(double[][] points, int[] rows, int most) {
        if (rows.length <= most) {
            return List.of(rows);
        }
        double[][] some = Columns.select(points, Columns.select(rows, Columns.spread(rows.length, SAMPLED)));
        double[] width = Vectors.minus(Columns.greatest(some), Columns.least(some));
        int widest = 0;
        for (int axis = 1; axis < width.length; axis++) {
            widest = width[axis] > width[widest] ? axis : widest;
        }
        double[] along = points[widest];
        double middle = Columns.mean(some[widest]);
        int[] low = Columns.select(rows, Columns.rowsWhere(rows.length, i -> along[rows[i]] < middle));
        int[] high = Columns.select(rows, Columns.rowsWhere(rows.length, i -> along[rows[i]] >= middle));
        if (low.length == 0 || high.length == 0) {
            return List.of(rows);
        }
        List<int[]> blocks = new ArrayList<>(blocks(points, low, most));
        blocks.addAll(blocks(points, high, most));
        return blocks;
    }
}
