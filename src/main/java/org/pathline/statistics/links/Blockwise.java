package org.pathline.statistics.links;

import java.util.Arrays;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;

/**
 * Some weighted means, each as the sum of what the blocks of time add to it. The blocks' disagreement gives an error
 * that allows for tracks and eddies that last for many frames.
 */
public final class Blockwise {
    // Beyond this, one block makes the mean, and nothing shows its error.
    private static final double DOMINANT = 0.9;
    private static final double MOST_PERSISTENCE = 0.7;
    private static final int FEWEST_FOR_PERSISTENCE = 8;

    private final double[] mean;
    private final double[][] deviation;
    private final double persistence;

    /** Takes the weighted sums of the values and the sums of the weights, both indexed [block][mean]. */
    public Blockwise(double[][] sums, double[][] weights) {
        int size = sums[0].length;
        mean = new double[size];
        deviation = Columns.zeros(sums.length, size);
        for (int row = 0; row < size; row++) {
            double total = 0;
            double squares = 0;
            for (int block = 0; block < sums.length; block++) {
                mean[row] += sums[block][row];
                total += weights[block][row];
                squares += weights[block][row] * weights[block][row];
            }
            mean[row] /= total;
            // The mean has taken up this share of each block's deviation.
            double absorbed = squares / (total * total);
            double scale = absorbed < DOMINANT ? 1 / (total * Math.sqrt(1 - absorbed)) : Double.NaN;
            for (int block = 0; block < sums.length; block++) {
                deviation[block][row] = (sums[block][row] - mean[row] * weights[block][row]) * scale;
            }
        }
        persistence = persistenceOf(deviation);
        double widening = Math.sqrt((1 + persistence) / (1 - persistence));
        Arrays.stream(deviation).forEach(block -> RowOps.scale(block, widening, 0, size));
    }

    /** The correlation of consecutive blocks, averaged over the means, with Kendall's correction for a short series. */
    private static double persistenceOf(double[][] deviation) {
        int blocks = deviation.length;
        double[] lagged = new double[deviation[0].length];
        for (int block = 1; block < blocks; block++) {
            RowOps.addProduct(lagged, deviation[block], deviation[block - 1], lagged.length);
        }
        RowOps.divide(lagged, Columns.squaredLengths(deviation));
        double corrected = (Columns.finiteMean(lagged) * blocks + 1) / (blocks - 3);
        return blocks >= FEWEST_FOR_PERSISTENCE && corrected > 0 ? Math.min(MOST_PERSISTENCE, corrected) : 0;
    }

    public double[] mean() {
        return mean;
    }

    /** Independent parts of the means' errors, indexed [block][mean]. Any linear function may be applied to them. */
    public double[][] deviations() {
        return deviation;
    }

    /** NaN where a single block makes the mean. */
    public double[] sigma() {
        return Columns.lengths(deviation);
    }

    /** How alike the deviations of consecutive blocks are, from 0 to 0.7. */
    public double persistence() {
        return persistence;
    }
}
