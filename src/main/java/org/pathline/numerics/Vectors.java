package org.pathline.numerics;

import java.util.Arrays;

/** Arithmetic on single short vectors, for code that is not hot. */
public final class Vectors {
    private Vectors() {}

    /** {@code a + factor * b}. */
    public static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = a.clone();
        RowOps.addScaled(sum, factor, b, 0, sum.length);
        return sum;
    }

    public static double[] minus(double[] a, double[] b) {
        return plus(a, -1, b);
    }

    public static double[] times(double factor, double[] a) {
        return plus(new double[a.length], factor, a);
    }

    public static double dot(double[] a, double[] b) {
        return RowOps.dot(a, b, 0, a.length);
    }

    public static double length(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    /** The direction of a vector; that of the first axis if it has none. */
    public static double[] unit(double[] a) {
        double length = length(a);
        return length > 0 ? times(1 / length, a) : Arrays.copyOf(new double[] {1}, a.length);
    }

    /** The part of a vector across a direction, which is of unit length or zero. */
    public static double[] across(double[] a, double[] direction) {
        return plus(a, -dot(a, direction), direction);
    }

    public static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }
}
