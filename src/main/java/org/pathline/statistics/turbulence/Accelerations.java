package org.pathline.statistics.turbulence;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.pathline.analysis.NumberTable;
import org.pathline.numerics.Cholesky;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;
import org.pathline.statistics.links.Blockwise;

/** The particles' accelerations, each from a parabola through as few samples as the noise allows. */
final class Accelerations {
    /** The share of the measured variance that may be noise. */
    static final double TOLERATED = 0.1;

    private static final int[] LINKS = {2, 3, 4, 6, 8, 12, 16, 24, 32};
    private static final int FEWEST = 100;
    // The classes of the distribution are a quarter of the RMS wide, and grow beyond twice the RMS.
    private static final double EVEN = 2;
    private static final double A_UNIT = 8;

    private final SampledTracks tracks;
    private final int links;
    private final int[] starts;

    // About their mean, indexed [axis][start].
    private final double[][] values;
    private final double[] noiseVariance;

    private Accelerations(SampledTracks tracks, double[][] noise, int links) {
        this.tracks = tracks;
        this.links = links;
        starts = tracks.followedBy(links - 1);
        values = Columns.zeros(noise.length, starts.length);
        Map<Integer, double[]> byStep = new HashMap<>();
        double gain = 0;
        for (int i = 0; i < starts.length; i++) {
            int start = starts[i];
            double[] weights = byStep.computeIfAbsent(tracks.step[start], any -> weights(start));
            gain += Vectors.dot(weights, weights) / starts.length;
            for (int axis = 0; axis < noise.length; axis++) {
                double position = 0;
                for (int k = 0; k < links; k++) {
                    position += tracks.velocity[axis][start + k] * tracks.duration[start + k];
                    values[axis][i] += weights[k + 1] * position;
                }
            }
        }
        Arrays.stream(values).forEach(axis -> RowOps.add(axis, -Columns.mean(axis)));
        noiseVariance = new double[noise.length];
        for (int axis = 0; axis < noise.length; axis++) {
            noiseVariance[axis] = gain * noise[axis][axis];
        }
    }

    /** Takes the covariance of the position errors. Empty if too few tracks have three samples. */
    static Optional<Accelerations> of(SampledTracks tracks, double[][] noise) {
        Optional<Accelerations> found = Optional.empty();
        for (int links : LINKS) {
            if (tracks.followedBy(links - 1).length >= FEWEST
                    && found.filter(shorter -> shorter.noiseShare() <= TOLERATED)
                            .isEmpty()) {
                found = Optional.of(new Accelerations(tracks, noise, links));
            }
        }
        return found;
    }

    /** Those of the positions in the second derivative of their parabola. */
    private double[] weights(int start) {
        double[] time = new double[links + 1];
        for (int k = 0; k < links; k++) {
            time[k + 1] = time[k] + tracks.duration[start + k];
        }
        double span = time[links];
        double[] centred = Arrays.stream(time).map(t -> t / span - 0.5).toArray();
        double[][] design = {Columns.filled(1, time.length, 1)[0], centred, RowOps.squares(centred)};
        return Vectors.times(2 / (span * span), Cholesky.leastSquares(design)[2]);
    }

    int samples() {
        return links + 1;
    }

    /** On the worst axis. */
    double noiseShare() {
        return IntStream.range(0, values.length)
                .mapToDouble(
                        axis -> noiseVariance[axis] == 0 ? 0 : noiseVariance[axis] / Columns.meanSquare(values[axis]))
                .max()
                .orElseThrow();
    }

    /** About the mean, and without the noise. */
    double rms(int axis) {
        return Math.sqrt(Math.max(0, Columns.meanSquare(values[axis]) - noiseVariance[axis]));
    }

    /** Of each component over its measured RMS. */
    NumberTable distribution() {
        int[][] classes = Arrays.stream(values)
                .map(axis -> {
                    double unit = EVEN * Math.sqrt(Columns.meanSquare(axis));
                    return Arrays.stream(axis)
                            .mapToInt(value -> (int) Math.rint(A_UNIT * FastMath.asinh(value / unit)))
                            .toArray();
                })
                .toArray(int[][]::new);
        int outermost = Arrays.stream(classes)
                .flatMapToInt(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElseThrow();
        DoubleUnaryOperator place = row -> EVEN * Math.sinh((row - outermost) / A_UNIT);
        int rows = 2 * outermost + 1;
        double[] widths = new double[rows];
        Arrays.setAll(widths, row -> place.applyAsDouble(row + 0.5) - place.applyAsDouble(row - 0.5));
        double[][] weights = Columns.zeros(tracks.blocks, rows);
        Arrays.stream(starts).forEach(start -> RowOps.addScaled(weights[tracks.block[start]], 1, widths, 0, rows));
        double[][] columns = new double[1 + 2 * values.length][];
        columns[0] = IntStream.range(0, rows).asDoubleStream().map(place).toArray();
        for (int axis = 0; axis < values.length; axis++) {
            double[][] counts = Columns.zeros(tracks.blocks, rows);
            for (int i = 0; i < starts.length; i++) {
                counts[tracks.block[starts[i]]][outermost + classes[axis][i]]++;
            }
            Blockwise density = new Blockwise(counts, weights);
            columns[1 + axis] = density.mean();
            columns[1 + values.length + axis] = density.sigma();
        }
        List<String> densities = List.of("pdf_x", "pdf_y", "pdf_z").subList(0, values.length);
        return new NumberTable("Accelerations", NumberTable.withSigmas(List.of("a_over_rms"), densities), columns);
    }
}
