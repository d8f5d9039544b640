package org.pathline.tracks;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;

/** A box along the axes, in two or three dimensions. */
public record Box(double[] min, double[] max) {
    /** The smallest box that holds the points, which are indexed [axis][point]. */
    public static Box around(double[][] points) {
        return new Box(Columns.least(points), Columns.greatest(points));
    }

    public Box union(Box other) {
        double[] low = new double[min.length];
        double[] high = new double[min.length];
        Arrays.setAll(low, axis -> Math.min(min[axis], other.min[axis]));
        Arrays.setAll(high, axis -> Math.max(max[axis], other.max[axis]));
        return new Box(low, high);
    }

    public boolean contains(double[] point) {
        return IntStream.range(0, min.length).allMatch(axis -> point[axis] >= min[axis] && point[axis] <= max[axis]);
    }

    public double side(int axis) {
        return max[axis] - min[axis];
    }

    public double[] centre() {
        return IntStream.range(0, min.length)
                .mapToDouble(axis -> (min[axis] + max[axis]) / 2)
                .toArray();
    }

    public double diagonal() {
        return Math.sqrt(IntStream.range(0, min.length)
                .mapToDouble(axis -> side(axis) * side(axis))
                .sum());
    }

    /** Points evenly spaced from side to side, so many along each axis and x fastest; indexed [axis][point]. */
    public double[][] lattice(int along) {
        double[][] points = new double[min.length][(int) Math.pow(along, min.length)];
        for (int axis = 0, stride = 1; axis < min.length; axis++, stride *= along) {
            for (int i = 0; i < points[axis].length; i++) {
                points[axis][i] = min[axis] + side(axis) * (i / stride % along) / (along - 1);
            }
        }
        return points;
    }
}
