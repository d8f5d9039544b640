package org.pathline.field;

import java.util.Arrays;
import org.pathline.numerics.RowOps;

/**
 * A {@link FlowKernel} between one centre and many points: a workspace whose loops are each short enough for the JIT
 * to vectorise. With g the profile, d the dimension and c the compressibility,
 *
 * <pre>A = ((d - 1)(1 - c) + c) g + 2 (1 - c) s g',    B = 2 (2c - 1) g'.</pre>
 */
final class KernelRow {
    /** The points minus the centre, indexed [axis][point]. */
    final double[][] offset;

    /** A, the coefficient of the identity. */
    final double[] isotropic;

    /** B, the coefficient of x x'. */
    final double[] radial;

    /** 2 dA/ds, after {@link #differentiate}. */
    final double[] isotropicSlope;

    /** 2 dB/ds, after {@link #differentiate}. */
    final double[] radialSlope;

    /** A constant whose addition to A makes the kernel positive definite in the unit ball. */
    final double definiteShift;

    private final double[][] points;
    private final FlowKernel kernel;
    private final int count;
    private final double nu;
    private final double squaredLength;
    private final double solenoidal;
    private final double profileShare;
    private final double[] squared;
    // With q = 1 + s / L^2: q^(-nu - 2), and q^(-nu - 1).
    private final double[] power2;
    private final double[] power1;
    private final double[] inverse;

    private final double[] block;

    KernelRow(FlowKernel kernel, double[][] points) {
        this.kernel = kernel;
        this.points = points;
        count = points[0].length;
        nu = kernel.order() - 0.5;
        squaredLength = (nu + 1) * kernel.length() * kernel.length();
        solenoidal = 1 - kernel.compressibility();
        profileShare = (points.length - 1) * solenoidal + kernel.compressibility();
        offset = new double[points.length][count];
        isotropic = new double[count];
        radial = new double[count];
        isotropicSlope = new double[count];
        radialSlope = new double[count];
        squared = new double[count];
        power2 = new double[count];
        power1 = new double[count];
        inverse = new double[count];
        definiteShift =
                nu > 0 ? 0 : 8 * kernel.amplitude() * points.length * Math.sqrt(squaredLength * (squaredLength + 4));
        block = new double[count];
    }

    /** A at the centre itself. */
    double atZero() {
        return kernel.amplitude() * profileShare * squaredLength / nu;
    }

    /** The covariance of component i at the centre with component j at each point; valid until the next call. */
    double[] block(int i, int j) {
        if (i == j) {
            diagonalBlock(block, radial, offset[i], isotropic, definiteShift);
        } else {
            product(block, radial, offset[i], offset[j]);
        }
        return block;
    }

    void centreOn(double[][] centres, int centre) {
        Arrays.fill(squared, 0);
        for (int axis = 0; axis < points.length; axis++) {
            subtract(points[axis], centres[axis][centre], offset[axis], squared);
        }
        invert(squared, 1 / squaredLength, inverse, power1);
        for (int k = 0; k < kernel.order(); k++) {
            RowOps.multiply(power1, power1, inverse, count);
        }
        // g = a L^2 q^-nu / nu and g' = -a q^(-nu - 1), so A is q^(-nu - 1) times a linear function of s.
        double a = kernel.amplitude();
        timesLinear(isotropic, power1, squared, atZero(), a * (profileShare / nu - 2 * solenoidal));
        RowOps.setScaled(radial, 2 * a * (2 * solenoidal - 1), power1, count);
    }

    void differentiate() {
        RowOps.multiply(power2, power1, inverse, count);
        timesLinear(isotropicSlope, power2, squared, slopeAtZero(), slopeGrowth());
        RowOps.setScaled(radialSlope, radialSlopeAtZero() * (1 - 2 * solenoidal), power2, count);
    }

    /**
     * Puts the Laplacian's coefficients in place of A and B, after {@link #centreOn}: 2d A' + 4s A'' + 2B, and
     * (2d + 8) B' + 4s B''.
     */
    void takeLaplacian() {
        differentiate();
        double perLength = 1 / squaredLength;
        for (int j = 0; j < count; j++) {
            // Each slope is q^(-nu - 2) times a linear function of s.
            double decay = -(nu + 2) * perLength * inverse[j];
            isotropic[j] = points.length * isotropicSlope[j]
                    + 2 * squared[j] * (decay * isotropicSlope[j] + power2[j] * slopeGrowth())
                    + 2 * radial[j];
            radial[j] = (points.length + 4 + 2 * squared[j] * decay) * radialSlope[j];
        }
    }

    private double slopeAtZero() {
        return -2 * kernel.amplitude() * (profileShare + 2 * solenoidal);
    }

    private double radialSlopeAtZero() {
        return 4 * kernel.amplitude() * (nu + 1) / squaredLength;
    }

    private double slopeGrowth() {
        return slopeAtZero() / squaredLength + solenoidal * radialSlopeAtZero();
    }

    private static void diagonalBlock(double[] block, double[] a, double[] b, double[] isotropic, double shift) {
        for (int j = 0; j < block.length; j++) {
            block[j] = Math.fma(a[j] * b[j], b[j], isotropic[j] + shift);
        }
    }

    private static void product(double[] block, double[] a, double[] b, double[] c) {
        for (int j = 0; j < block.length; j++) {
            block[j] = a[j] * b[j] * c[j];
        }
    }

    private static void subtract(double[] x, double centre, double[] offset, double[] squared) {
        for (int j = 0; j < x.length; j++) {
            double difference = x[j] - centre;
            offset[j] = difference;
            squared[j] = Math.fma(difference, difference, squared[j]);
        }
    }

    private static void invert(double[] squared, double scale, double[] inverse, double[] root) {
        for (int j = 0; j < squared.length; j++) {
            double value = 1 / Math.fma(squared[j], scale, 1);
            inverse[j] = value;
            root[j] = Math.sqrt(value);
        }
    }

    private static void timesLinear(double[] target, double[] factor, double[] s, double constant, double slope) {
        for (int j = 0; j < target.length; j++) {
            target[j] = factor[j] * Math.fma(slope, s[j], constant);
        }
    }
}
