package org.pathline.field.kernel;

/**
 * Replaces each q in a range of an array by q^-(whole + 1/2). Every kernel value needs one, and a root and a division
 * would take longer than all the rest of it.
 */
final class InversePowers {
    /** {@link #quickly} serves each q from 1 up to here. */
    static final double LARGEST = 2048;

    // Zolotarev's rational function is within 8e-4 of q^-1/2 there. Its coefficients ascend, and the last below is 1.
    private static final double A0 = 623486.8;
    private static final double A1 = 332017;
    private static final double A2 = 13432.92;
    private static final double A3 = 47.10572;
    private static final double A4 = 0.008126473;
    private static final double B0 = 229295;
    private static final double B1 = 648987.3;
    private static final double B2 = 90365.6;
    private static final double B3 = 1090.594;

    private InversePowers() {}

    /** For any positive q. */
    static void exactly(double[] values, int whole, int from, int to) {
        for (int j = from; j < to; j++) {
            double product = Math.sqrt(values[j]);
            for (int k = 0; k < whole; k++) {
                product *= values[j];
            }
            values[j] = 1 / product;
        }
    }

    /** Within a unit in the last place for each factor of q^-1/2. Takes a whole of 0 or 8, or up to two more. */
    static void quickly(double[] values, int whole, int from, int to) {
        inverseRoots(values, from, to);
        if (whole >= 8) {
            raiseHigh(values, whole - 8, from, to);
        } else if (whole > 0) {
            raiseLow(values, whole, from, to);
        }
    }

    /** With e = 1 - q y^2 for a guess y, the root is y (1 - e)^-1/2. Six terms of that series leave 4e-18. */
    private static void inverseRoots(double[] values, int from, int to) {
        for (int j = from; j < to; j++) {
            double q = values[j];
            double above = Math.fma(Math.fma(Math.fma(Math.fma(A4, q, A3), q, A2), q, A1), q, A0);
            double below = Math.fma(Math.fma(Math.fma(q + B3, q, B2), q, B1), q, B0);
            double y = above / below;
            double e = Math.fma(-q * y, y, 1);
            double series =
                    Math.fma(Math.fma(Math.fma(Math.fma(63.0 / 256, e, 35.0 / 128), e, 5.0 / 16), e, 3.0 / 8), e, 0.5);
            values[j] = Math.fma(y * e, series, y);
        }
    }

    /** Multiplies y by y^2 or y^4. A branch would keep the JIT from vectorising, so weights of 0 and 1 choose. */
    private static void raiseLow(double[] values, int squares, int from, int to) {
        double one = squares == 1 ? 1 : 0;
        double two = 1 - one;
        for (int j = from; j < to; j++) {
            double square = values[j] * values[j];
            values[j] *= Math.fma(two, square * square, one * square);
        }
    }

    /** Multiplies y by y^16, and by up to two more squares. */
    private static void raiseHigh(double[] values, int squares, int from, int to) {
        double none = squares == 0 ? 1 : 0;
        double one = squares == 1 ? 1 : 0;
        double two = squares == 2 ? 1 : 0;
        for (int j = from; j < to; j++) {
            double square = values[j] * values[j];
            double fourth = square * square;
            double eighth = fourth * fourth;
            values[j] = values[j] * Math.fma(two, fourth, Math.fma(one, square, none)) * (eighth * eighth);
        }
    }
}
