package org.pathline.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.pathline.analysis.Quantity;
import org.pathline.numerics.Cholesky;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;
import org.pathline.statistics.bins.Step;
import org.pathline.statistics.bins.Steps;
import org.pathline.statistics.links.Links;
import org.pathline.statistics.links.Pairs;

/**
 * The errors of the measured positions.
 *
 * @param covariance for each pair of axes
 * @param sigma the error of each of those, as far as the blocks of time do not show it
 */
public record Noise(Source source, double[] covariance, double[] sigma) {
    private static final double SAMPLED_LINKS = 4e5;
    // Each pair is met twice.
    private static final int FEWEST_CLOSE = 1000;
    private static final int FEWEST_AT_ALL = 30;
    private static final int LINKS_A_CLOSE_PAIR = 100;

    /** What it is known from. */
    public enum Source {
        GIVEN,
        TRACKS,
        NEIGHBOURS,
        NONE
    }

    /** Takes the standard deviation on each axis. */
    static Noise given(Source source, double[] deviation) {
        double[] covariance = Quantity.pairs(deviation.length, 0).stream()
                .mapToDouble(pair -> pair[0] == pair[1] ? deviation[pair[0]] * deviation[pair[0]] : 0)
                .toArray();
        return new Noise(source, covariance, new double[covariance.length]);
    }

    /** What remains of the difference of the closest pairs, as their distance goes to zero. */
    static Noise ofNeighbours(Steps steps) {
        int dimensions = steps.bins.dimensions();
        List<int[]> pairs = Quantity.pairs(dimensions, 0);
        Steps few = steps.thinned(SAMPLED_LINKS);
        List<double[]> all =
                few.read("Finding the noise", () -> new Close((int) SAMPLED_LINKS / few.stream.steps() + 1)).stream()
                        .flatMap(run -> run.found.stream())
                        .sorted(Comparator.comparingDouble(row -> row[0]))
                        .toList();
        int count = Math.min(all.size() / 4, Math.max(FEWEST_CLOSE, all.size() / LINKS_A_CLOSE_PAIR));
        double[][] close = Columns.ofRows(all.subList(0, count), 1 + dimensions);
        double[][] line = count < FEWEST_AT_ALL
                ? Columns.filled(1, 1, Double.NaN)
                : Cholesky.leastSquares(Columns.beside(Columns.filled(1, count, 1), Arrays.copyOf(close, 1)));
        if (Double.isNaN(line[0][0])) {
            return given(Source.NONE, new double[dimensions]);
        }
        double[] covariance = new double[pairs.size()];
        double[] sigma = new double[pairs.size()];
        for (int k = 0; k < covariance.length; k++) {
            double[] product = new double[count];
            RowOps.multiply(product, close[1 + pairs.get(k)[0]], close[1 + pairs.get(k)[1]], count);
            covariance[k] = Vectors.dot(line[0], product);
            // Eddies smaller than these distances would pass for noise, so half the line's rise counts as an error.
            sigma[k] = Math.hypot(
                    Vectors.length(line[0]) * Math.sqrt(2 * Columns.spreadOf(new double[][] {product})),
                    Vectors.dot(line[1], product) * close[0][count - 1] / 2);
        }
        return new Noise(Source.NEIGHBOURS, covariance, sigma).positive(dimensions);
    }

    /** Chance can make a small variance negative. */
    Noise positive(int dimensions) {
        double[] kept = covariance.clone();
        List<int[]> pairs = Quantity.pairs(dimensions, 0);
        Arrays.setAll(kept, k -> pairs.get(k)[0] == pairs.get(k)[1] ? Math.max(0, kept[k]) : kept[k]);
        return new Noise(source, kept, sigma);
    }

    public double[][] matrix() {
        return matrix(covariance, covariance.length == 3 ? 2 : 3);
    }

    /** The symmetric matrix that has a value for each pair of axes. */
    static double[][] matrix(double[] ofPairs, int dimensions) {
        double[][] matrix = new double[dimensions][dimensions];
        for (int row = 0, pair = 0; row < dimensions; row++) {
            for (int column = row; column < dimensions; column++, pair++) {
                matrix[row][column] = ofPairs[pair];
                matrix[column][row] = ofPairs[pair];
            }
        }
        return matrix;
    }

    /** For each link and its nearest: the squared distance, and their difference in units of a position's error. */
    private static final class Close implements Consumer<Step> {
        private final List<double[]> found = new ArrayList<>();
        private final int most;

        Close(int most) {
            this.most = most;
        }

        @Override
        public void accept(Step step) {
            Links links = step.links();
            Pairs.nearest(links, most, 1, (link, other) -> {
                double[] apart = Pairs.difference(links.position(), link, other);
                found.add(Columns.flatten(new double[][] {
                    {Vectors.dot(apart, apart)},
                    Vectors.times(
                            1 / Math.sqrt(2 * links.noiseGain()), Pairs.difference(step.fluctuation(), link, other))
                }));
            });
        }
    }
}
