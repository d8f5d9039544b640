package org.pathline.trajectory;

import java.util.Arrays;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;

/**
 * A {@link TimeKernel} diagonalised on one pattern of times. Samples split into a least-squares line and orthonormal
 * modes that are independent under both the prior and white noise, so a fit for any signal-to-noise ratio only
 * shrinks each mode.
 */
final class TrackModes {
    /** Indexed [mode][sample]; there are two modes fewer than samples. */
    final double[][] shape;

    /** The prior variance of each mode. */
    final double[] variance;

    /** The size of each mode in a track whose acceleration is 1. */
    final double[] ofParabola;

    final LineFit line;

    /** The prior covariance of each mode with what the line misses at time 0: [position, velocity, acceleration]. */
    final double[][] covariance;

    /** The prior variance of the position and of the velocity that the line misses. */
    final double[] missed = new double[2];

    /** The same three for a {@link RandomWalk}, which moves a particle but is no part of its velocity. */
    final double[] walkVariance;

    final double[][] walkCovariance;
    final double[] walkMissed = new double[2];

    TrackModes(TimeKernel kernel, double[] time) {
        int n = time.length;
        line = LineFit.through(time);
        ModeShapes modes = ModeShapes.of(kernel, time);
        shape = modes.shape;
        variance = modes.variance;
        double[][] withSamples = new double[3][n];
        for (int i = 0; i < n; i++) {
            double value = kernel.value(time[i]);
            double slope = kernel.slope(-time[i]);
            withSamples[0][i] = value - (modes.withMean[i] - line.meanTime() * modes.withSlope[i]);
            withSamples[1][i] = slope - modes.withSlope[i];
            withSamples[2][i] = kernel.curvature(time[i]);
            missed[0] -= line.value()[i] * (value + withSamples[0][i]);
            missed[1] -= line.slope()[i] * (slope + withSamples[1][i]);
        }
        covariance = Columns.zeros(3, shape.length);
        for (int derivative = 0; derivative < covariance.length; derivative++) {
            for (int mode = 0; mode < shape.length; mode++) {
                covariance[derivative][mode] = RowOps.dot(shape[mode], withSamples[derivative], 0, n);
            }
        }
        walkVariance = new double[shape.length];
        walkCovariance = Columns.zeros(3, shape.length);
        ofParabola = Arrays.stream(shape)
                .mapToDouble(mode -> Vectors.dot(mode, RowOps.squares(time)) / 2)
                .toArray();

        Arrays.setAll(walkVariance, mode -> RandomWalk.covariance(time, shape[mode], shape[mode]));
        double[] times = RandomWalk.withNow(time);
        double[] miss = RandomWalk.insert(time, Vectors.times(-1, line.value()), 1);
        Arrays.setAll(
                walkCovariance[0], mode -> RandomWalk.covariance(times, miss, RandomWalk.insert(time, shape[mode], 0)));
        Arrays.setAll(walkCovariance[1], mode -> -RandomWalk.covariance(time, line.slope(), shape[mode]));
        walkMissed[0] = RandomWalk.covariance(times, miss, miss);
        walkMissed[1] = RandomWalk.covariance(time, line.slope(), line.slope());
    }

    /** The sizes of the modes in the positions of a batch: those of the first axis, then of the next. */
    double[][] project(double[][][] positions) {
        double[][] sizes = new double[positions.length * shape.length][];
        for (int axis = 0; axis < positions.length; axis++) {
            double[][] ofAxis = RowOps.times(shape, positions[axis], positions[0][0].length);
            System.arraycopy(ofAxis, 0, sizes, axis * shape.length, shape.length);
        }
        return sizes;
    }

    /**
     * The squared bias of the velocity at time 0 for tracks of one amplitude, fitted as if that were wider by a factor.
     */
    double squaredBias(double amplitude, double widening, double noise) {
        double bias = missed[1];
        for (int mode = 0; mode < variance.length; mode++) {
            double weight = covariance[1][mode] / (variance[mode] + noise / (widening * amplitude));
            bias += weight * (weight * variance[mode] - 2 * covariance[1][mode]);
        }
        return amplitude * Math.max(0, bias);
    }
}
