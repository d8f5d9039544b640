package org.pathline.trajectory;

import org.pathline.numerics.RowOps;

/** Tells from the sizes of a track's modes which class of a {@link TrackPrior} it is in. */
final class ClassPosterior {
    /** One over the variance of each mode, indexed [axis][mode][class]. */
    final double[][][] precision;

    private final double[] logWeight;

    ClassPosterior(TrackPrior prior, TrackModes modes) {
        int classes = prior.share().length;
        precision = new double[prior.noise().length][modes.variance.length][classes];
        logWeight = new double[classes];
        for (int c = 0; c < classes; c++) {
            logWeight[c] = Math.log(prior.share()[c]);
            for (int axis = 0; axis < precision.length; axis++) {
                // One logarithm for many factors: each lies in (0, 1], so the product can only underflow.
                double product = 1;
                for (int mode = 0; mode < modes.variance.length; mode++) {
                    precision[axis][mode][c] = 1 / (prior.amplitude()[c] * modes.variance[mode] + prior.noise()[axis]);
                    product *= precision[axis][mode][c] * prior.noise()[axis];
                    if (product < 1e-200) {
                        logWeight[c] += Math.log(product) / 2;
                        product = 1;
                    }
                }
                logWeight[c] += (Math.log(product) - modes.variance.length * Math.log(prior.noise()[axis])) / 2;
            }
        }
    }

    /**
     * Fills in the probability of each class.
     *
     * @param sizes indexed [axis][mode]
     * @return the log likelihood of the sizes, up to a constant
     */
    double classify(double[][] sizes, double[] probability) {
        weigh(sizes, probability);
        return normalise(probability);
    }

    /** The logarithm of each class's share times the likelihood of the sizes in it. */
    double[] logLikelihoods(double[][] sizes) {
        double[] logarithms = new double[logWeight.length];
        weigh(sizes, logarithms);
        return logarithms;
    }

    private void weigh(double[][] sizes, double[] logarithms) {
        System.arraycopy(logWeight, 0, logarithms, 0, logWeight.length);
        for (int axis = 0; axis < sizes.length; axis++) {
            for (int mode = 0; mode < sizes[axis].length; mode++) {
                double factor = -sizes[axis][mode] * sizes[axis][mode] / 2;
                double[] row = precision[axis][mode];
                for (int c = 0; c < row.length; c++) {
                    logarithms[c] += factor * row[c];
                }
            }
        }
    }

    /** Turns logarithms into probabilities, and returns the logarithm of their sum. */
    static double normalise(double[] probability) {
        double best = Double.NEGATIVE_INFINITY;
        for (double value : probability) {
            best = Math.max(best, value);
        }
        double sum = 0;
        for (int c = 0; c < probability.length; c++) {
            probability[c] = probability[c] - best < -20 ? 0 : Math.exp(probability[c] - best);
            sum += probability[c];
        }
        RowOps.scale(probability, 1 / sum, 0, probability.length);
        return best + Math.log(sum);
    }
}
