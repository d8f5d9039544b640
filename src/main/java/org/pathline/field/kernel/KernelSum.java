package org.pathline.field.kernel;

import java.util.Arrays;
import org.pathline.field.FieldValues;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;

/**
 * Sums over centres c with weights w, at points p; all tables are indexed [axis][point]. Wherever x = p - c is a
 * factor, p is taken out of the sum, which leaves multiples of rows to add. Planar data get a third axis of zeros.
 */
abstract class KernelSum {
    final double[][] centres;
    final double[][] weights;
    final double[][] points;
    final int count;

    KernelSum(double[][] centres, double[][] weights, double[][] points) {
        this.centres = centres;
        this.weights = weights;
        this.points = points;
        count = points[0].length;
    }

    /** The sum of A w + B (x.w) x. */
    final double[][] vectors(KernelProfile profile) {
        return total(moments(profile));
    }

    /** The vectors, and after them the sum of A x.w, whose gradient they are if the kernel is curl-free. */
    final double[][] withPotential(KernelProfile profile) {
        double[][] moments = moments(profile);
        return Columns.beside(total(moments), new double[][] {moments[4]});
    }

    /** The vectors, and their gradient t x' + r w' + B (x.w) I, with t = 2A' w + 2B' (x.w) x and r = B x. */
    final FieldValues withGradient(KernelProfile profile) {
        int dimensions = points.length;
        GradientMoments sums = gradientMoments(profile.lowered(), profile.slopes());
        double[][] gradient = new double[dimensions * dimensions][];
        for (int i = 0; i < dimensions; i++) {
            RowOps.addScaled(sums.rows[i][i], 1, sums.velocity[3], 0, count);
            for (int j = 0; j < dimensions; j++) {
                RowOps.addProduct(sums.rows[i][j], sums.sumOfT[i], points[j], count);
                gradient[i * dimensions + j] = sums.rows[i][j];
            }
        }
        return new FieldValues(total(sums.velocity), gradient);
    }

    /** The three components of the sum of A w - B (x.w) c, then the sum of B (x.w), then that of A x.w. */
    abstract double[][] moments(KernelProfile profile);

    /** The first four moments, the sum of t, and the rows of the sum of r w' - t c'. */
    record GradientMoments(double[][] velocity, double[][] sumOfT, double[][][] rows) {}

    /** Takes two profiles of the same exponent. */
    abstract GradientMoments gradientMoments(KernelProfile profile, KernelProfile slopes);

    private double[][] total(double[][] moments) {
        for (int axis = 0; axis < points.length; axis++) {
            RowOps.addProduct(moments[axis], moments[3], points[axis], count);
        }
        return Arrays.copyOf(moments, points.length);
    }
}
