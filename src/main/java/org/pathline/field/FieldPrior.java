package org.pathline.field;

import java.util.Arrays;

/**
 * What the regularised fit assumes of the flow and of the samples' errors.
 *
 * @param noiseFactor multiplies the variance that each sample states
 * @param nugget is added to it: the variance of motion too fine to resolve
 */
public record FieldPrior(FlowKernel kernel, double noiseFactor, double nugget) {
    /** Signal and noise both multiplied, which changes no fitted value. */
    FieldPrior scaled(double factor) {
        return new FieldPrior(kernel.scaled(factor), factor * noiseFactor, factor * nugget);
    }

    /** The samples, with the variances that the fit gives them. */
    VelocitySamples weigh(VelocitySamples samples) {
        double[][] variance = Arrays.stream(samples.variance())
                .map(axis -> Arrays.stream(axis)
                        .map(stated -> noiseFactor * stated + nugget)
                        .toArray())
                .toArray(double[][]::new);
        return new VelocitySamples(samples.position(), samples.velocity(), variance);
    }
}
