package org.pathline.field;

import org.pathline.numerics.RowOps;

/**
 * A {@link FlowKernel} between one centre and many points: a workspace whose loops are each short enough for the JIT
 * to vectorise. {@link KernelProfile} has the formulas.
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
    private final KernelProfile profile;
    private final double[] squared;
    // With q = 1 + s / L^2: q^(-nu - 2), and q^(-nu - 1).
    private final double[] power2;
    private final double[] power1;

    private final double[] block;

    KernelRow(FlowKernel kernel, double[][] points) {
        this.kernel = kernel;
        this.points = points;
        count = points[0].length;
        profile = new KernelProfile(kernel, points.length);
        offset = new double[points.length][count];
        isotropic = new double[count];
        radial = new double[count];
        isotropicSlope = new double[count];
        radialSlope = new double[count];
        squared = new double[count];
        power2 = new double[count];
        power1 = new double[count];

        definiteShift = profile.nu > 0
                ? 0
                : 8
                        * kernel.amplitude()
                        * points.length
                        * Math.sqrt(profile.squaredLength * (profile.squaredLength + 4));
        block = new double[count];
    }

    /** A at the centre itself. */
    double atZero() {
        return profile.atZero;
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
        subtractTwo(points[0], points[1], centres[0][centre], centres[1][centre], offset[0], offset[1], squared);
        if (points.length == 3) {
            subtract(points[2], centres[2][centre], offset[2], squared);
        }
        profile.power(squared, power1);
        timesLinear(isotropic, power1, squared, profile.atZero, profile.growth);
        RowOps.setScaled(radial, profile.radialAtZero, power1, count);
    }

    void differentiate() {
        profile.divide(power1, squared, power2);
        timesLinear(isotropicSlope, power2, squared, slopeAtZero(), slopeGrowth());
        RowOps.setScaled(radialSlope, radialSlopeAtZero() * (1 - 2 * profile.solenoidal), power2, count);
    }

    /**
     * Puts the Laplacian's coefficients in place of A and B, after {@link #centreOn}: 2d A' + 4s A'' + 2B, and
     * (2d + 8) B' + 4s B''.
     */
    void takeLaplacian() {
        differentiate();

        for (int j = 0; j < count; j++) {
            // Each slope is q^(-nu - 2) times a linear function of s.
            double decay = -(profile.nu + 2) / (profile.squaredLength + squared[j]);
            isotropic[j] = points.length * isotropicSlope[j]
                    + 2 * squared[j] * (decay * isotropicSlope[j] + power2[j] * slopeGrowth())
                    + 2 * radial[j];
            radial[j] = (points.length + 4 + 2 * squared[j] * decay) * radialSlope[j];
        }
    }

    private double slopeAtZero() {
        return -2 * kernel.amplitude() * (profile.profileShare + 2 * profile.solenoidal);
    }

    private double radialSlopeAtZero() {
        return 4 * kernel.amplitude() * (profile.nu + 1) / profile.squaredLength;
    }

    private double slopeGrowth() {
        return slopeAtZero() / profile.squaredLength + profile.solenoidal * radialSlopeAtZero();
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

    private static void subtractTwo(
            double[] x,
            double[] y,
            double centreX,
            double centreY,
            double[] offsetX,
            double[] offsetY,
            double[] squared) {
        for (int j = 0; j < x.length; j++) {
            double alongX = x[j] - centreX;
            double alongY = y[j] - centreY;
            offsetX[j] = alongX;
            offsetY[j] = alongY;
            squared[j] = Math.fma(alongY, alongY, alongX * alongX);
        }
    }

    private static void timesLinear(double[] target, double[] factor, double[] s, double constant, double slope) {
        for (int j = 0; j < target.length; j++) {
            target[j] = factor[j] * Math.fma(slope, s[j], constant);
        }
    }
}
