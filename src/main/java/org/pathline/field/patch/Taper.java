package org.pathline.field.patch;

/** How a patch's weight in the blend falls with the squared distance from its centre, in radii. */
public enum Taper {
    /** Wendland's function (1 - r)^4 (4r + 1), as published. */
    WENDLAND,
    /** (1 - r^2)^2. It is flatter, so more of the patches' errors cancel. */
    BIWEIGHT;

    // A point beyond all patches still takes the value of the one that adopts it.
    private static final double STRAY_WEIGHT = 1e-100;

    /** Whether the outer fifth of the radius has a weight that matters. Wendland's is below 1% there. */
    boolean weighsRim() {
        return this == BIWEIGHT;
    }

    double weight(double squared) {
        double r = this == WENDLAND ? Math.sqrt(squared) : squared;
        double rest = Math.max(0, 1 - r);
        return rest * rest * (this == WENDLAND ? rest * rest * (4 * r + 1) : 1) + STRAY_WEIGHT;
    }

    /** Times the offset from the centre, this is the weight's gradient. */
    double slope(double squared) {
        return this == WENDLAND
                ? -20 * Math.pow(Math.max(0, 1 - Math.sqrt(squared)), 3)
                : -4 * Math.max(0, 1 - squared);
    }
}
