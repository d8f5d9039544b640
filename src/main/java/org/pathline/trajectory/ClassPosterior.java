package org.pathline.trajectory;

import org.pathline.numerics.RowOps;

/** Tells from the sizes of a track's modes which class of a {@link TrackPrior} it is in. */
final class ClassPosterior {
    /** One over the variance of each size that {@link TrackModes#project} gives, indexed [size][class]. */
    final double[][] precision;

    /** The same, indexed [class][size]. */
    final double[][] precisionInClass;

    private final double[] logWeight;

    ClassPosterior(TrackPrior prior, TrackModes modes) {
        int classes = prior.share().length;
        int count = modes.variance.length;
        precision = new double[prior.noise().length * count][classes];
        precisionInClass = new double[classes][precision.length];
        logWeight = new double[classes];
        for (int c = 0; c < classes; c++) {
            logWeight[c] = Math.log(prior.share()[c]);
            // One logarithm for many factors.
            double product = 1;
            for (int size = 0; size < precision.length; size++) {
                precision[size][c] =
                        1 / (prior.amplitude()[c] * modes.variance[size % count] + prior.noise()[size / count]);
                precisionInClass[c][size] = precision[size][c];
                product *= precision[size][c];
                if (product < 1e-200 || product > 1e200 || size == precision.length - 1) {
                    logWeight[c] += Math.log(product) / 2;
                    product = 1;
                }
            }
        }
    }

    /** The logarithm of each class's share times the likelihood of the sizes in it, up to a constant. */
    double[] logLikelihoods(double[] sizes) {
        double[] squares = new double[sizes.length];
        for (int size = 0; size < sizes.length; size++) {
            squares[size] = sizes[size] * sizes[size];
        }
        double[] logarithms = RowOps.times(precisionInClass, squares);
        for (int c = 0; c < logarithms.length; c++) {
            logarithms[c] = logWeight[c] - logarithms[c] / 2;
        }
        return logarithms;
    }

    /** Turns logarithms into probabilities, and returns the logarithm of their sum. */
    static double normalise(double[] probability) {
        double best = Double.NEGATIVE_INFINITY;
        for (double value : probability) {
            best = value > best ? value : best;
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
