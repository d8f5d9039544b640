package org.pathline.field;

import org.pathline.numerics.RowOps;

/**
 * The matrix A I + B x x', where A and B are functions of s = |x|^2 with one exponent. For a {@link FlowKernel} with
 * the profile g = a L^2 q^-nu / nu, in d dimensions and with the compressibility c,
 *
 * <pre>A = ((d - 1)(1 - c) + c) g + 2 (1 - c) s g',    B = 2 (2c - 1) g'.</pre>
 */
record KernelProfile(RadialTerm isotropic, RadialTerm radial) {
    static KernelProfile of(FlowKernel kernel, int dimensions) {
        double nu = kernel.order() - 0.5;
        double squaredLength = (nu + 1) * kernel.length() * kernel.length();
        double c = kernel.compressibility();
        RadialTerm g = new RadialTerm(squaredLength, -nu, kernel.amplitude() * squaredLength / nu, 0, 0);
        return new KernelProfile(
                g.lowered()
                        .times((dimensions - 1) * (1 - c) + c)
                        .plus(g.slope().timesS().times(2 * (1 - c))),
                g.slope().times(2 * (2 * c - 1)));
    }

    /** Of each entry: 2d A' + 4s A'' + 2B, and (2d + 8) B' + 4s B''. */
    KernelProfile laplacian(int dimensions) {
        return new KernelProfile(
                secondOrder(isotropic, 2 * dimensions)
                        .plus(radial.lowered().lowered().times(2)),
                secondOrder(radial, 2 * dimensions + 8));
    }

    /** 2A' and 2B'. Times x, they are the gradients of A and B. */
    KernelProfile slopes() {
        return new KernelProfile(isotropic.slope().times(2), radial.slope().times(2));
    }

    KernelProfile lowered() {
        return new KernelProfile(isotropic.lowered(), radial.lowered());
    }

    private static RadialTerm secondOrder(RadialTerm term, int ofSlope) {
        return term.slope()
                .lowered()
                .times(ofSlope)
                .plus(term.slope().slope().timesS().times(4));
    }

    /** The exponent is minus this, less a half. */
    int wholePower() {
        return (int) -isotropic.exponent();
    }

    /** Writes the power of each q from an index on. Only one division is spent on each. */
    void power(double[] q, double[] power, int from) {
        int whole = wholePower();
        if (whole == 0) {
            overRoot(q, power, from);
        } else if (whole == 8) {
            overRootAndEighth(q, power, from);
        } else {
            overRootAndPower(q, power, whole, from);
        }
    }

    private static void overRoot(double[] q, double[] power, int from) {
        for (int j = from; j < q.length; j++) {
            power[j] = 1 / Math.sqrt(q[j]);
        }
    }

    private static void overRootAndEighth(double[] q, double[] power, int from) {
        for (int j = from; j < q.length; j++) {
            double second = q[j] * q[j];
            double fourth = second * second;
            power[j] = 1 / (Math.sqrt(q[j]) * (fourth * fourth));
        }
    }

    private static void overRootAndPower(double[] q, double[] power, int whole, int from) {
        if (whole > 8) {
            eighth(q, power, from);
        } else {
            System.arraycopy(q, from, power, from, q.length - from);
        }
        for (int k = whole > 8 ? 8 : 1; k < whole; k++) {
            RowOps.multiply(power, power, q, q.length);
        }
        for (int j = from; j < q.length; j++) {
            power[j] = 1 / (Math.sqrt(q[j]) * power[j]);
        }
    }

    private static void eighth(double[] q, double[] power, int from) {
        for (int j = from; j < q.length; j++) {
            double second = q[j] * q[j];
            double fourth = second * second;
            power[j] = fourth * fourth;
        }
    }
}
