package org.pathline.tracks;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A box along the axes, in two or three dimensions. */
public record Box(double[] min, double[] max) {
    /** The smallest box that holds the points, which are indexed [axis][point]. */
    public static Box around(double[][] points) {
        double[] min = new double[points.length];
        double[] max = new double[points.length];
        for (int axis = 0; axis < points.length; axis++) {
            min[axis] = Arrays.stream(points[axis]).min().orElse(Double.POSITIVE_INFINITY);
            max[axis] = Arrays.stream(points[axis]).max().orElse(Double.NEGATIVE_INFINITY);
        }
        return new Box(min, max);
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
}
