package org.pathline.field.regularised;

import java.util.List;
import org.pathline.field.kernel.KernelSystem;
import org.pathline.numerics.Columns;

/** What one patch says of the multiples of a prior. */
record Evidence(double logDeterminant, double misfit, int freedom) {
    private static final int SCALE_STEPS = 20;
    // Each patch has a scale of its own, known as well as from this many values, so that the most intense does not
    // rule.
    private static final double SCALE_FREEDOM = 10;

    static Evidence of(KernelSystem system) {
        return new Evidence(system.logDeterminant(), system.misfit(), system.degreesOfFreedom());
    }

    /** The multiple that suits some patches best, or else the least that is allowed. */
    static double likelyScale(List<Evidence> patches, double least) {
        double[] own = patches.stream()
                .mapToDouble(patch -> patch.misfit / (1 + patch.freedom))
                .toArray();
        double scale = Math.max(least, Columns.median(own));
        for (int step = 0; step < SCALE_STEPS; step++) {
            double now = scale;
            // Expectation maximisation: one over each patch's own scale has the mean 1.
            double precision = patches.stream()
                    .mapToDouble(patch -> patch.precision(now))
                    .average()
                    .orElseThrow();
            scale = Math.max(least, now / precision);
        }
        return scale;
    }

    /** Minus twice the log likelihood. */
    double cost(double scale) {
        return logDeterminant
                + freedom * Math.log(scale)
                + (SCALE_FREEDOM + freedom) * Math.log1p(misfit / (scale * SCALE_FREEDOM));
    }

    private double precision(double scale) {
        return (SCALE_FREEDOM + freedom) / (SCALE_FREEDOM + misfit / scale);
    }
}
