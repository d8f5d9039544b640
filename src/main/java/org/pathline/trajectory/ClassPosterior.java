package org.pathline.trajectory;

import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.pathline.numerics.Cholesky;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;

/** Tells from the sizes of tracks' modes which class of a {@link TrackPrior} each is in. */
final class ClassPosterior {
    // A logarithm further below the best counts as this, which changes nothing and avoids subnormal numbers.
    private static final double NEGLIGIBLE = -200;

    /** One over the variance of each size that {@link TrackModes#project} gives, indexed [class][size]. */
    final double[][] precision;

    private final double[] logWeight;

    ClassPosterior(TrackPrior prior, TrackModes modes) {
        int count = modes.variance.length;
        precision = Columns.zeros(prior.classes(), prior.dimensions() * count);
        logWeight = new double[precision.length];
        for (int c = 0; c < precision.length; c++) {
            for (int axis = 0; axis < prior.dimensions(); axis++) {
                for (int mode = 0; mode < count; mode++) {
                    precision[c][axis * count + mode] = 1
                            / (prior.amplitudeOf(c) * modes.variance[mode]
                                    + prior.noise().diffusion() * modes.walkVariance[mode]
                                    + prior.noiseOf(c, axis));
                }
            }
            // As the diagonal of a factor, the precisions count twice.
            logWeight[c] = Math.log(prior.shareOf(c)) + Cholesky.logDeterminant(precision[c]) / 4;
        }
    }

    /** The logarithm of each class's share times the likelihood in it, up to a constant; indexed [class][track]. */
    double[][] logLikelihoods(double[][] squaredSizes, int count) {
        double[][] logarithms = RowOps.times(precision, squaredSizes, count);
        for (int c = 0; c < logarithms.length; c++) {
            RowOps.scale(logarithms[c], -0.5, 0, count);
            RowOps.add(logarithms[c], logWeight[c]);
        }
        return logarithms;
    }

    /** Turns logarithms into probabilities. It can tell the sum, over the tracks, of the logarithm of their total. */
    static DoubleSupplier normalise(double[][] probability) {
        double[] best = probability[0].clone();
        for (double[] logarithm : probability) {
            raise(best, logarithm);
        }
        double[] total = new double[best.length];
        for (double[] logarithm : probability) {
            exponentiate(logarithm, best);
            RowOps.addScaled(total, 1, logarithm, 0, total.length);
        }
        double[] scale = Columns.filled(1, total.length, 1)[0];
        RowOps.divide(scale, total);
        for (double[] ofClass : probability) {
            RowOps.multiply(ofClass, ofClass, scale, scale.length);
        }
        return () -> IntStream.range(0, best.length)
                .mapToDouble(track -> best[track] + Math.log(total[track]))
                .sum();
    }

    private static void raise(double[] best, double[] values) {
        for (int j = 0; j < best.length; j++) {
            best[j] = Math.max(best[j], values[j]);
        }
    }

    /** As (e^(x/256))^256, which unlike Math.exp is vectorised. It is within 1e-9 of the largest, which is 1. */
    private static void exponentiate(double[] values, double[] best) {
        for (int j = 0; j < best.length; j++) {
            double x = Math.max(NEGLIGIBLE, values[j] - best[j]) * (1.0 / 256);
            values[j] = Math.fma(Math.fma(Math.fma(Math.fma(1.0 / 24, x, 1.0 / 6), x, 0.5), x, 1), x, 1);
        }
        for (int j = 0; j < values.length; j++) {
            values[j] = fourth(fourth(fourth(fourth(values[j]))));
        }
    }

    private static double fourth(double x) {
        return (x * x) * (x * x);
    }
}
