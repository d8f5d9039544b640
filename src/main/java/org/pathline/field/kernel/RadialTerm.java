package org.pathline.field.kernel;

/**
 * The function (c0 + c1 q + c2 q^2) q^exponent of a squared distance s, where q = 1 + s / L^2. Every coefficient of a
 * {@link FlowKernel}, and of its derivatives, has this form.
 */
record RadialTerm(double squaredLength, double exponent, double c0, double c1, double c2) {
    double at(double s) {
        double q = 1 + s / squaredLength;
        return (c0 + q * (c1 + q * c2)) * Math.pow(q, exponent);
    }

    /** The derivative by s, whose exponent is one less. */
    RadialTerm slope() {
        return new RadialTerm(squaredLength, exponent - 1, c0 * exponent, c1 * (exponent + 1), c2 * (exponent + 2))
                .times(1 / squaredLength);
    }

    /** The same function with an exponent that is one less. It needs c2 = 0, as does {@link #timesS}. */
    RadialTerm lowered() {
        return new RadialTerm(squaredLength, exponent - 1, 0, c0, c1);
    }

    RadialTerm timesS() {
        return new RadialTerm(squaredLength, exponent, -c0, c0 - c1, c1).times(squaredLength);
    }

    RadialTerm times(double factor) {
        return new RadialTerm(squaredLength, exponent, factor * c0, factor * c1, factor * c2);
    }

    /** The sum with a term of the same exponent. */
    RadialTerm plus(RadialTerm other) {
        return new RadialTerm(squaredLength, exponent, c0 + other.c0, c1 + other.c1, c2 + other.c2);
    }
}
