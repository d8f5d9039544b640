package org.pathline.validation;

import java.util.function.BiFunction;
import org.pathline.numerics.Vectors;
import org.pathline.tracks.Box;

/**
 * A flow that is known everywhere, and the part of it that is watched.
 *
 * @param step the time between frames
 * @param velocity at a time and a point
 */
public record ExactFlow(Box box, double step, BiFunction<Double, double[], double[]> velocity) {
    private static final int SUBSTEPS = 6;

    /** du_i/dx_j row by row, by central differences that are good to about 9 digits. */
    public double[] gradient(double time, double[] point) {
        int dimensions = point.length;
        double[] gradient = new double[dimensions * dimensions];
        for (int j = 0; j < dimensions; j++) {
            double[] shift = new double[dimensions];
            shift[j] = 1e-6 * box.diagonal();
            double[] change = Vectors.minus(
                    velocity.apply(time, Vectors.plus(point, 1, shift)),
                    velocity.apply(time, Vectors.minus(point, shift)));
            for (int i = 0; i < dimensions; i++) {
                gradient[i * dimensions + j] = change[i] / (2 * shift[j]);
            }
        }
        return gradient;
    }

    /** Where the fluid at a point is a short span of time later, by the classical Runge-Kutta rule. */
    public double[] carry(double[] point, double from, double span) {
        double h = span / SUBSTEPS;
        double[] x = point;
        for (int k = 0; k < SUBSTEPS; k++) {
            double t = from + k * h;
            double[] a = velocity.apply(t, x);
            double[] b = velocity.apply(t + h / 2, Vectors.plus(x, h / 2, a));
            double[] c = velocity.apply(t + h / 2, Vectors.plus(x, h / 2, b));
            double[] d = velocity.apply(t + h, Vectors.plus(x, h, c));
            x = Vectors.plus(x, h / 6, Vectors.plus(Vectors.plus(a, 1, d), 2, Vectors.plus(b, 1, c)));
        }
        return x;
    }
}
