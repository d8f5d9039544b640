package org.pathline.numerics;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Whittaker's smoother, turned round: the quick part s of a series c, which minimises |s|^2 + weight |T(c - s)|^2.
 * T takes third derivatives, so the series need only be known by its second ones.
 */
public final class HighPass {
    private static final int WIDTH = 4;

    private final double[] time;
    private final double weight;

    /** Takes the angular frequency that passes by half, for times that mostly lie 1 apart. */
    public HighPass(double[] time, double cutoff) {
        this.time = time;
        weight = Math.pow(cutoff, -6);
    }

    /** The weights of three values, from one time on, in the second derivative. */
    public static double[] curvature(double[] time, int first) {
        double before = time[first + 1] - time[first];
        double after = time[first + 2] - time[first + 1];
        return Vectors.times(2 / (before + after), new double[] {1 / before, -1 / before - 1 / after, 1 / after});
    }

    /** Takes the second derivative at each time; NaN at the ends, and wherever the series is broken. */
    public double[] of(double[] curvature) {
        int size = time.length;
        // The upper band of the normal equations, beside their right-hand side.
        double[][] band = new double[size][WIDTH + 1];
        Arrays.stream(band).forEach(row -> row[0] = 1);
        for (int first = 0; first + WIDTH <= size; first++) {
            double change = curvature[first + 2] - curvature[first + 1];
            if (!Double.isNaN(change)) {
                double[] row = Vectors.times(-1, Arrays.copyOf(curvature(time, first), WIDTH));
                double[] later = curvature(time, first + 1);
                IntStream.range(0, later.length).forEach(i -> row[i + 1] += later[i]);
                for (int i = 0; i < WIDTH; i++) {
                    RowOps.addScaled(band[first + i], weight * row[i], Arrays.copyOfRange(row, i, i + WIDTH), 0, WIDTH);
                    band[first + i][WIDTH] += weight * row[i] * change;
                }
            }
        }
        return solve(band);
    }

    private static double[] solve(double[][] band) {
        int size = band.length;
        for (int pivot = 0; pivot < size; pivot++) {
            for (int k = 1; k < WIDTH && pivot + k < size; k++) {
                double factor = -band[pivot][k] / band[pivot][0];
                RowOps.addScaled(band[pivot + k], factor, Arrays.copyOfRange(band[pivot], k, WIDTH), 0, WIDTH - k);
                band[pivot + k][WIDTH] += factor * band[pivot][WIDTH];
            }
        }
        double[] solution = new double[size + WIDTH];
        for (int row = size - 1; row >= 0; row--) {
            double rest = band[row][WIDTH];
            for (int k = 1; k < WIDTH; k++) {
                rest -= band[row][k] * solution[row + k];
            }
            solution[row] = rest / band[row][0];
        }
        return Arrays.copyOf(solution, size);
    }
}
