package org.pathline.trajectory;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;

/** The posterior of a {@link TrackPrior} at time 0, for tracks that share one pattern of times. */
final class PatternSmoother {
    private final TrackPrior prior;
    private final TrackModes modes;
    private final ClassPosterior posterior;
    private final int dimensions;
    private final int count;

    // The shares of each mode's size that are motion and diffusion, over their priors' variances; and its weight in the
    // acceleration to average. Indexed [axis * count + mode][class].
    private final double[][] motionGain;
    private final double[][] walkGain;
    private final double[][] averagingWeight;

    // Of the position's error, of the velocity's, and of the noise in the acceleration to average;
    // [estimate][axis][class].
    private final double[][][] variance;

    // The weights of the samples in the line's value and slope.
    private final double[][] line;

    /** Takes the amplitude under which to smooth the acceleration to average, from that of a track's class. */
    PatternSmoother(TrackPrior prior, TrackModes modes, DoubleUnaryOperator amplitudeToAverage) {
        this.prior = prior;
        this.modes = modes;
        posterior = new ClassPosterior(prior, modes);
        line = new double[][] {modes.line.value(), modes.line.slope()};
        dimensions = prior.dimensions();
        count = modes.variance.length;
        motionGain = Columns.zeros(dimensions * count, prior.classes());
        walkGain = Columns.zeros(prior.noise().diffusion() > 0 ? motionGain.length : 0, prior.classes());
        averagingWeight = Columns.zeros(motionGain.length, prior.classes());
        variance = new double[3][dimensions][prior.classes()];
        for (int c = 0; c < prior.classes(); c++) {
            for (int axis = 0; axis < dimensions; axis++) {
                addPosterior(c, axis);
                AccelerationFilter filter = AccelerationFilter.of(
                        modes,
                        amplitudeToAverage.applyAsDouble(prior.amplitudeOf(c)),
                        prior.noiseOf(c, axis),
                        prior.noise().diffusion());
                variance[2][axis][c] = filter.noise();
                for (int mode = 0; mode < count; mode++) {
                    averagingWeight[axis * count + mode][c] = filter.weight()[mode];
                }
            }
        }
    }

    private void addPosterior(int c, int axis) {
        double amplitude = prior.amplitudeOf(c);
        double diffusion = prior.noise().diffusion();
        for (int size = axis * count; size < (axis + 1) * count; size++) {
            motionGain[size][c] = amplitude * posterior.precision[c][size];
            if (diffusion > 0) {
                walkGain[size][c] = diffusion * posterior.precision[c][size];
            }
        }
        for (int order = 0; order < line.length; order++) {
            double missed = amplitude * modes.missed[order] + diffusion * modes.walkMissed[order];
            for (int mode = 0; mode < count; mode++) {
                double covariance =
                        amplitude * modes.covariance[order][mode] + diffusion * modes.walkCovariance[order][mode];
                missed -= covariance * covariance * posterior.precision[c][axis * count + mode];
            }
            variance[order][axis][c] =
                    Math.max(0, missed) + prior.noiseOf(c, axis) * Vectors.dot(line[order], line[order]);
        }
    }

    /** The state of each track, and the likely factor on its noise's variance. */
    record Fit(Kinematics state, double[] noiseFactor) {}

    /** Fits the positions of a batch. */
    Fit fit(double[][][] positions) {
        int tracks = positions[0][0].length;
        double[][] sizes = modes.project(positions);
        double[][] probability = posterior.logLikelihoods(Columns.squares(sizes), tracks);
        ClassPosterior.normalise(probability);
        double[][] motion = weighed(sizes, motionGain, probability);
        double[][] walk = weighed(sizes, walkGain, probability);
        double[][] averaged = weighed(sizes, averagingWeight, probability);
        IntFunction<double[][]> estimate = order -> {
            double[][] values = order < line.length
                    ? Arrays.stream(positions)
                            .map(axis -> RowOps.times(line[order], axis, tracks))
                            .toArray(double[][]::new)
                    : Columns.filled(dimensions, tracks, count > 0 ? 0 : Double.NaN);
            return order > 2
                    ? add(values, Columns.filled(1, count, 1)[0], averaged)
                    : add(add(values, modes.covariance[order], motion), modes.walkCovariance[order], walk);
        };
        double[] factor = new double[probability.length];
        Arrays.setAll(factor, c -> prior.noise().factor()[prior.levelOf(c)]);
        return new Fit(
                new Kinematics(
                        estimate.apply(0),
                        estimate.apply(1),
                        estimate.apply(2),
                        estimate.apply(3),
                        RowOps.times(variance[1], probability, tracks),
                        RowOps.times(variance[0], probability, tracks),
                        RowOps.times(variance[2], probability, tracks)),
                RowOps.times(factor, probability, tracks));
    }

    /** Each size times the mean of its weights over a track's likely classes. */
    private static double[][] weighed(double[][] sizes, double[][] weights, double[][] probability) {
        double[][] products = RowOps.times(weights, probability, probability[0].length);
        for (int size = 0; size < products.length; size++) {
            RowOps.multiply(products[size], products[size], sizes[size], products[size].length);
        }
        return products;
    }

    /** Adds to each axis a combination of its modes, if there are any. */
    private double[][] add(double[][] values, double[] factors, double[][] sizes) {
        for (int axis = 0; axis < dimensions && sizes.length > 0; axis++) {
            double[][] own = Arrays.copyOfRange(sizes, axis * count, (axis + 1) * count);
            RowOps.addCombination(values[axis], factors, own, 0, count, 0, values[axis].length);
        }
        return values;
    }
}
