package org.pathline.field.regularised;

import org.pathline.field.VelocitySamples;
import org.pathline.field.kernel.FlowKernel;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;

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

    /** The variances to state, so that the fit gives each sample what it gives the stated one, or else a least one. */
    double[][] statedForAtLeast(double[][] stated, double[][] least) {
        double[][] raised = Columns.copy(stated);
        for (int axis = 0; axis < raised.length; axis++) {
            for (int n = 0; n < raised[axis].length; n++) {
                raised[axis][n] = Math.max(stated[axis][n], (least[axis][n] - nugget) / noiseFactor);
            }
        }
        return raised;
    }

    /** The samples, with the variances that the fit gives them. */
    VelocitySamples weigh(VelocitySamples samples) {
        double[][] variance = Columns.filled(samples.dimensions(), samples.size(), nugget);
        for (int axis = 0; axis < variance.length; axis++) {
            RowOps.addScaled(variance[axis], noiseFactor, samples.variance()[axis], 0, samples.size());
        }
        return new VelocitySamples(samples.position(), samples.velocity(), variance);
    }
}
