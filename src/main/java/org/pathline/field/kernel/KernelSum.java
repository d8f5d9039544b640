package org.pathline.field.kernel;

import java.util.Arrays;
import org.pathline.field.FieldValues;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;

/**
 * Sums over centres c with weights w, at points p, under a {@link Stretch} S with D = SS; all tables are indexed
 * [axis][point]. Wherever x = p - c is a factor, p is taken out of the sum, which leaves multiples of rows to add.
 * Planar data get a third axis of zeros.
 */
abstract class KernelSum {
    // Where -c, -Dc, w, w / D and w / S lie among the terms of a centre. Each has three axes. Last comes -c.w.
    static final int C = 0;
    static final int DC = 3;
    static final int W = 6;
    static final int W_OVER_D = 9;
    static final int W_OVER_S = 12;
    static final int STRIDE = 16;

    final double[] terms;
    final double[][] points;
    /** Sc. */
    final double[][] shrunkCentres;
    /** Sp. */
    final double[][] shrunkPoints;

    final int count;
    private final Stretch stretch;

    KernelSum(Stretch stretch, double[][] centres, double[][] weights, double[][] points) {
        this.stretch = stretch;
        this.points = points;
        count = points[0].length;
        shrunkCentres = stretch.shrunk(centres);
        shrunkPoints = stretch.shrunk(points);
        terms = new double[STRIDE * centres[0].length];
        double[][] grown = stretch.grown(weights);
        pack(C, -1, centres);
        pack(DC, -1, stretch.shrunk(shrunkCentres));
        pack(W, 1, weights);
        pack(W_OVER_D, 1, stretch.grown(grown));
        pack(W_OVER_S, 1, grown);
        for (int axis = 0; axis < centres.length; axis++) {
            for (int n = 0; n < grown[axis].length; n++) {
                terms[STRIDE * n + W_OVER_S + 3] -= shrunkCentres[axis][n] * grown[axis][n];
            }
        }
    }

    private void pack(int first, double sign, double[][] vectors) {
        for (int axis = 0; axis < vectors.length; axis++) {
            double[] column = vectors[axis];
            for (int n = 0; n < column.length; n++) {
                terms[STRIDE * n + first + axis] = sign * column[n];
            }
        }
    }

    /** The sum of A w / D + B (x.w) x. */
    final double[][] vectors(KernelProfile profile) {
        return total(moments(profile));
    }

    /** The vectors, and after them the sum of A x.w, whose gradient they are if the kernel is round and curl-free. */
    final double[][] withPotential(KernelProfile profile) {
        double[][] moments = moments(profile);
        return Columns.beside(total(moments), new double[][] {moments[4]});
    }

    /** The vectors, and their gradient t (Dx)' + r w' + B (x.w) I, with t = 2A' w / D + 2B' (x.w) x and r = B x. */
    final FieldValues withGradient(KernelProfile profile) {
        int dimensions = points.length;
        GradientMoments sums = gradientMoments(profile.lowered(), profile.slopes());
        double[][] dp = stretch.shrunk(shrunkPoints);
        double[][] gradient = new double[dimensions * dimensions][];
        for (int i = 0; i < dimensions; i++) {
            RowOps.addScaled(sums.rows[i][i], 1, sums.velocity[3], 0, count);
            for (int j = 0; j < dimensions; j++) {
                RowOps.addProduct(sums.rows[i][j], sums.sumOfT[i], dp[j], count);
                gradient[i * dimensions + j] = sums.rows[i][j];
            }
        }
        return new FieldValues(total(sums.velocity), gradient);
    }

    /** The three components of the sum of A w / D - B (x.w) c, then the sum of B (x.w), then that of A x.w. */
    abstract double[][] moments(KernelProfile profile);

    /** The first four moments, the sum of t, and the rows of the sum of r w' - t (Dc)'. */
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
