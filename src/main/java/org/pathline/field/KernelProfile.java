package org.pathline.field;

/**
 * The coefficients A and B of a {@link FlowKernel}. With g the profile, d the dimension and c the compressibility,
 *
 * <pre>A = ((d - 1)(1 - c) + c) g + 2 (1 - c) s g',    B = 2 (2c - 1) g'.</pre>
 *
 * With q = 1 + s / L^2, g = a L^2 q^-nu / nu and g' = -a q^(-nu - 1). So A is q^(-nu - 1) times a linear function of
 * s, and B is that power times a constant.
 */
final class KernelProfile {
    final double nu;
    final double squaredLength;
    final double solenoidal;
    final double profileShare;
    /** A at s = 0. */
    final double atZero;
    /** The slope of A's linear function. */
    final double growth;
    /** B at s = 0. */
    final double radialAtZero;

    private final int order;

    KernelProfile(FlowKernel kernel, int dimensions) {
        order = kernel.order();
        nu = order - 0.5;
        squaredLength = (nu + 1) * kernel.length() * kernel.length();
        solenoidal = 1 - kernel.compressibility();
        profileShare = (dimensions - 1) * solenoidal + kernel.compressibility();
        atZero = kernel.amplitude() * profileShare * squaredLength / nu;
        growth = kernel.amplitude() * (profileShare / nu - 2 * solenoidal);
        radialAtZero = 2 * kernel.amplitude() * (2 * solenoidal - 1);
    }

    /** Writes q^(-nu - 1) for each s. */
    void power(double[] squared, double[] power) {
        if (order == 8) {
            eighthOrder(squared, 1 / squaredLength, power);
            return;
        }
        zerothOrder(squared, 1 / squaredLength, power);
        for (int k = 0; k < order; k++) {
            divide(power, squared, power);
        }
    }

    /** Writes each value over its q. */
    void divide(double[] values, double[] squared, double[] quotient) {
        double scale = 1 / squaredLength;
        for (int j = 0; j < squared.length; j++) {
            quotient[j] = values[j] / Math.fma(squared[j], scale, 1);
        }
    }

    private static void zerothOrder(double[] squared, double scale, double[] power) {
        for (int j = 0; j < squared.length; j++) {
            power[j] = 1 / Math.sqrt(Math.fma(squared[j], scale, 1));
        }
    }

    private static void eighthOrder(double[] squared, double scale, double[] power) {
        for (int j = 0; j < squared.length; j++) {
            double q = Math.fma(squared[j], scale, 1);
            double second = q * q;
            double fourth = second * second;
            power[j] = 1 / (Math.sqrt(q) * fourth * fourth);
        }
    }
}
