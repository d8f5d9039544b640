package org.pathline.field.kernel;

import org.pathline.field.patch.LocalField;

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

    /** 2A' and 2B'. Times x, they are the gradients of A and B. */
    KernelProfile slopes() {
        return new KernelProfile(isotropic.slope().times(2), radial.slope().times(2));
    }

    KernelProfile lowered() {
        return new KernelProfile(isotropic.lowered(), radial.lowered());
    }

    /** The exponent is minus this, less a half. */
    int wholePower() {
        return (int) -isotropic.exponent();
    }

    /** Whether {@link InversePowers#quickly} serves all the pairs of points that a patch is read at. */
    private boolean hasQuickPowers() {
        int whole = wholePower();
        return whole <= 10
                && whole % 8 <= 2
                && 1 + 4 * LocalField.FARTHEST * LocalField.FARTHEST / isotropic.squaredLength()
                        <= InversePowers.LARGEST;
    }

    /** Replaces each q in a range by its power. */
    void raise(double[] values, int from, int to) {
        if (hasQuickPowers()) {
            InversePowers.quickly(values, wholePower(), from, to);
        } else {
            InversePowers.exactly(values, wholePower(), from, to);
        }
    }
}
