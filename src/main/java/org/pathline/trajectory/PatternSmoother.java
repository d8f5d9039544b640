package org.pathline.trajectory;

import org.pathline.numerics.RowOps;

/** The posterior of a {@link TrackPrior} at time 0, for tracks that share one pattern of times. */
final class PatternSmoother {
    private final TrackPrior prior;
    private final TrackModes modes;
    private final ClassPosterior posterior;
    // Of position and of velocity, indexed [derivative][axis][class].
    private final double[][][] variance;

    PatternSmoother(TrackPrior prior, TrackModes modes) {
        this.prior = prior;
        this.modes = modes;
        posterior = new ClassPosterior(prior, modes);
        double[] lineGain = {modes.line.valueOf(modes.line.value()), modes.line.slopeGain()};
        variance = new double[2][prior.noise().length][prior.share().length];
        for (int derivative = 0; derivative < 2; derivative++) {
            for (int axis = 0; axis < prior.noise().length; axis++) {
                for (int c = 0; c < prior.share().length; c++) {
                    double amplitude = prior.amplitude()[c];
                    double missed = amplitude * modes.missed[derivative];
                    for (int mode = 0; mode < modes.variance.length; mode++) {
                        double covariance = amplitude * modes.covariance[derivative][mode];
                        missed -= covariance * covariance * posterior.precision[axis][mode][c];
                    }
                    variance[derivative][axis][c] = Math.max(0, missed) + prior.noise()[axis] * lineGain[derivative];
                }
            }
        }
    }

    /** Fits positions indexed [axis][sample]. */
    void fit(double[][] positions, Kinematics result, int particle) {
        Shrunk shrunk = shrink(positions);
        writeVelocity(positions, shrunk, result, particle);
        for (int axis = 0; axis < positions.length; axis++) {
            result.position()[axis][particle] =
                    modes.line.valueOf(positions[axis]) + shrunk.beyondLine(modes.covariance[0], axis);
            result.acceleration()[axis][particle] =
                    modes.variance.length == 0 ? Double.NaN : shrunk.beyondLine(modes.covariance[2], axis);
            result.positionVariance()[axis][particle] = shrunk.expected(variance[0][axis]);
        }
    }

    /** Writes the velocity and its variance alone. */
    void fitVelocity(double[][] positions, Kinematics result, int particle) {
        writeVelocity(positions, shrink(positions), result, particle);
    }

    private void writeVelocity(double[][] positions, Shrunk shrunk, Kinematics result, int particle) {
        for (int axis = 0; axis < positions.length; axis++) {
            result.velocity()[axis][particle] =
                    modes.line.slopeOf(positions[axis]) + shrunk.beyondLine(modes.covariance[1], axis);
            result.variance()[axis][particle] = shrunk.expected(variance[1][axis]);
        }
    }

    private Shrunk shrink(double[][] positions) {
        double[][] sizes = new double[positions.length][];
        for (int axis = 0; axis < sizes.length; axis++) {
            sizes[axis] = modes.project(positions[axis]);
        }
        double[] probability = new double[prior.share().length];
        posterior.classify(sizes, probability);
        double[] amplitude = new double[probability.length];
        RowOps.multiply(amplitude, probability, prior.amplitude(), amplitude.length);
        for (int axis = 0; axis < sizes.length; axis++) {
            for (int mode = 0; mode < sizes[axis].length; mode++) {
                sizes[axis][mode] *= RowOps.dot(amplitude, posterior.precision[axis][mode], 0, amplitude.length);
            }
        }
        return new Shrunk(sizes, probability);
    }

    /** The sizes of the modes over their variances, averaged over the classes, and each class's probability. */
    private record Shrunk(double[][] sizes, double[] probability) {
        double beyondLine(double[] covariance, int axis) {
            return RowOps.dot(covariance, sizes[axis], 0, covariance.length);
        }

        double expected(double[] byClass) {
            return RowOps.dot(byClass, probability, 0, probability.length);
        }
    }
}
