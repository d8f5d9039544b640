package org.pathline.trajectory;

import java.util.Arrays;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;

/** The posterior of a {@link TrackPrior} at time 0, for tracks that share one pattern of times. */
final class PatternSmoother {
    private final TrackPrior prior;
    private final TrackModes modes;
    private final ClassPosterior posterior;
    // Of position and of velocity, indexed [derivative * dimensions + axis][class].
    private final double[][] variance;
    // A mode's size counts by the amplitude over its variance; indexed [size][class].
    private final double[][] gain;
    // For the acceleration to average. A track's own gain shrinks all quiet tracks alike, which no average undoes.
    // Indexed [size][level of noise].
    private final double[][] leastGain;
    // The weights of the samples in the line's value and slope.
    private final double[][] line;

    /** The acceleration to average is smoothed no more than a track of the given amplitude would be. */
    PatternSmoother(TrackPrior prior, TrackModes modes, double leastAmplitude) {
        this.prior = prior;
        this.modes = modes;
        posterior = new ClassPosterior(prior, modes);
        line = new double[][] {modes.line.value(), modes.line.slope()};
        int dimensions = prior.dimensions();
        int count = modes.variance.length;
        gain = Columns.zeros(dimensions * count, prior.classes());
        for (int c = 0; c < prior.classes(); c++) {
            double amplitude = prior.amplitudeOf(c);
            for (int size = 0; size < gain.length; size++) {
                gain[size][c] = posterior.precision[c][size] * amplitude;
            }
        }
        double[] levels = prior.noise().factor();
        leastGain = Columns.zeros(gain.length, levels.length);
        for (int size = 0; size < gain.length; size++) {
            double signal = leastAmplitude * modes.variance[size % count];
            for (int level = 0; level < levels.length; level++) {
                leastGain[size][level] =
                        leastAmplitude / (signal + prior.noise().variance()[size / count] * levels[level]);
            }
        }
        variance = new double[2 * dimensions][prior.classes()];
        for (int row = 0; row < variance.length; row++) {
            int derivative = row / dimensions;
            int axis = row % dimensions;
            double ofLine = Vectors.dot(line[derivative], line[derivative]);
            for (int c = 0; c < prior.classes(); c++) {
                double amplitude = prior.amplitudeOf(c);
                double missed = amplitude * modes.missed[derivative];
                for (int mode = 0; mode < count; mode++) {
                    double covariance = amplitude * modes.covariance[derivative][mode];
                    missed -= covariance * covariance * posterior.precision[c][axis * count + mode];
                }
                variance[row][c] = Math.max(0, missed) + prior.noiseOf(c, axis) * ofLine;
            }
        }
    }

    /** The state of each track, and the likely factor on its noise's variance. */
    record Fit(Kinematics state, double[] noiseFactor) {}

    /** Fits the positions of a batch. */
    Fit fit(double[][][] positions) {
        int count = positions[0][0].length;
        double[][] sizes = modes.project(positions);
        double[][] probability = posterior.logLikelihoods(Columns.squares(sizes), count);
        ClassPosterior.normalise(probability);
        double[][] error = RowOps.times(variance, probability, count);
        double[][] lightlyShrunk = RowOps.times(gain, probability, count);
        double[][] level = new double[prior.noise().factor().length][count];
        for (int c = 0; c < probability.length; c++) {
            RowOps.addScaled(level[prior.levelOf(c)], 1, probability[c], 0, count);
        }
        double[][] floor = RowOps.times(leastGain, level, count);
        for (int size = 0; size < sizes.length; size++) {
            shrink(sizes[size], lightlyShrunk[size], floor[size]);
        }
        Kinematics state = new Kinematics(
                derivative(0, positions, sizes),
                derivative(1, positions, sizes),
                acceleration(positions, sizes),
                acceleration(positions, lightlyShrunk),
                Arrays.copyOfRange(error, positions.length, error.length),
                Arrays.copyOf(error, positions.length));
        return new Fit(state, RowOps.times(prior.noise().factor(), level, count));
    }

    /** Multiplies the sizes by their gains, and puts in place of the gains what a floor on them would give. */
    private static void shrink(double[] sizes, double[] gains, double[] floor) {
        for (int track = 0; track < sizes.length; track++) {
            double size = sizes[track];
            sizes[track] = size * gains[track];
            gains[track] = size * Math.max(gains[track], floor[track]);
        }
    }

    private double[][] acceleration(double[][][] positions, double[][] shrunk) {
        return shrunk.length == 0
                ? Columns.filled(positions.length, positions[0][0].length, Double.NaN)
                : derivative(2, positions, shrunk);
    }

    /** That of the line, plus that of the shrunken modes. */
    private double[][] derivative(int order, double[][][] positions, double[][] shrunk) {
        int count = positions[0][0].length;
        int each = modes.variance.length;
        double[][] values = new double[positions.length][];
        for (int axis = 0; axis < values.length; axis++) {
            double[][] own = Arrays.copyOfRange(shrunk, axis * each, (axis + 1) * each);
            values[axis] = order < line.length ? RowOps.times(line[order], positions[axis], count) : new double[count];
            RowOps.addCombination(values[axis], modes.covariance[order], own, 0, each, 0, count);
        }
        return values;
    }
}
