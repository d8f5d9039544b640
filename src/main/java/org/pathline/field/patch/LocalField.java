package org.pathline.field.patch;

import java.util.Arrays;
import org.pathline.field.FieldValues;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;

/**
 * The velocity field of one patch, in coordinates that make the patch the unit ball. Points are indexed
 * [axis][point], and results are new arrays. Safe to call from several threads.
 */
public interface LocalField {
    /** No point or sample lies farther from the centre than this. */
    double FARTHEST = 1.75;

    FieldValues evaluate(double[][] points);

    default double[][] velocity(double[][] points) {
        return evaluate(points).velocity();
    }

    /** The velocity, and after it the function whose gradient that is. Only a fit that is curl-free has one. */
    default double[][] withPotential(double[][] points) {
        throw new UnsupportedOperationException("This field has no potential");
    }

    /** By central differences of the exact gradient, good to about 8 digits. */
    default double[][] laplacian(double[][] points) {
        double step = 1e-4;
        int dimensions = points.length;
        double[][] sum = new double[dimensions][points[0].length];
        for (int k = 0; k < 2 * dimensions; k++) {
            int axis = k / 2;
            double shift = k % 2 == 0 ? step : -step;
            double[][] moved = points.clone();
            moved[axis] = Arrays.stream(points[axis]).map(x -> x + shift).toArray();
            double[][] gradient = evaluate(moved).gradient();
            for (int i = 0; i < dimensions; i++) {
                RowOps.addScaled(sum[i], 0.5 / shift, gradient[i * dimensions + axis], 0, sum[i].length);
            }
        }
        return sum;
    }

    /**
     * A quick {@link #variance} for points that are samples, or lie among them.
     *
     * @param withRim whether samples near the patch's rim count; if not, a point there is taken for no sample
     */
    default double[][] varianceAtParticles(double[][] points, boolean withRim) {
        return variance(points);
    }

    /** The variance of the velocity's error, indexed [axis][point]; NaN from a fit that has no model of errors. */
    default double[][] variance(double[][] points) {
        return Columns.filled(points.length, points[0].length, Double.NaN);
    }

    /** The expected squared error of the whole gradient tensor at the inner samples; NaN from such a fit. */
    default double gradientVariance() {
        return Double.NaN;
    }

    /** As {@link VelocityField#compact}. */
    default LocalField compact() {
        return this;
    }
}
