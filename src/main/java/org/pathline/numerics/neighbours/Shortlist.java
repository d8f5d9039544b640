package org.pathline.numerics.neighbours;

import java.util.Arrays;

/** Every point of a {@link KdTree} within a reach of one leaf's box, or none if they are too many. For one thread. */
final class Shortlist {
    static final int LONGEST = 512;

    final int[] point = new int[LONGEST];

    /** Indexed [axis][entry]. */
    final double[][] position = new double[3][LONGEST];

    int length;

    private final KdTree tree;
    private final double[] low = new double[3];
    private final double[] high = new double[3];
    private double squaredReach;

    Shortlist(KdTree tree) {
        this.tree = tree;
    }

    void fill(KdTree.Node leaf, double newSquaredReach) {
        squaredReach = newSquaredReach;
        Arrays.fill(low, Double.POSITIVE_INFINITY);
        Arrays.fill(high, Double.NEGATIVE_INFINITY);
        for (int rank = leaf.from(); rank < leaf.to(); rank++) {
            for (int axis = 0; axis < 3; axis++) {
                low[axis] = Math.min(low[axis], tree.coordinate(rank, axis));
                high[axis] = Math.max(high[axis], tree.coordinate(rank, axis));
            }
        }
        length = 0;
        length = visit(tree.root(), Math.nextUp(Math.sqrt(squaredReach))) ? length : 0;
    }

    /** The squared distances from a place to so many points. Both have three axes. */
    static void measure(double[][] points, int count, double[] place, double[] squared) {
        double[] x = points[0];
        double[] y = points[1];
        double[] z = points[2];
        double px = place[0];
        double py = place[1];
        double pz = place[2];
        for (int i = 0; i < count; i++) {
            double a = x[i] - px;
            double b = y[i] - py;
            double c = z[i] - pz;
            squared[i] = a * a + b * b + c * c;
        }
    }

    /** Whether there was room. */
    private boolean visit(KdTree.Node node, double reach) {
        if (node.low() == null || node.high() == null) {
            return scan(node);
        }
        return (low[node.axis()] - node.split() > reach || visit(node.low(), reach))
                && (node.split() - high[node.axis()] > reach || visit(node.high(), reach));
    }

    private boolean scan(KdTree.Node leaf) {
        int end = length;
        if (end + leaf.to() - leaf.from() > LONGEST) {
            return false;
        }
        for (int rank = leaf.from(); rank < leaf.to(); rank++) {
            point[end] = tree.pointAt(rank);
            double gaps = place(rank, 0, end) + place(rank, 1, end) + place(rank, 2, end);
            end += KdTree.negative(gaps - squaredReach);
        }
        length = end;
        return true;
    }

    /** Copies a coordinate to an entry, and returns its squared distance from the box. */
    private double place(int rank, int axis, int entry) {
        double x = tree.coordinate(rank, axis);
        position[axis][entry] = x;
        double below = low[axis] - x;
        double above = x - high[axis];
        double gap = (below + Math.abs(below) + (above + Math.abs(above))) / 2;
        return gap * gap;
    }
}
