package org.pathline.trajectory;

import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;

/** The posterior of a {@link TrackPrior} at time 0, for tracks that share one pattern of times. */
final class PatternSmoother {
    private final TrackPrior prior;
    private final TrackModes modes;
    private final ClassPosterior posterior;
    // Of position and of velocity, indexed [derivative * dimensions + axis][class].
    private final double[][] variance;
    // The weights of the samples in the line's value and slope.
    private final double[][] line;

    PatternSmoother(TrackPrior prior, TrackModes modes) {
        this.prior = prior;
        this.modes = modes;
        posterior = new ClassPosterior(prior, modes);
        line = new double[][] {modes.line.value(), modes.line.slope()};
        int dimensions = prior.noise().length;
        int count = modes.variance.length;
        variance = new double[2 * dimensions][prior.share().length];
        for (int row = 0; row < variance.length; row++) {
            int derivative = row / dimensions;
            int axis = row % dimensions;
            double ofLine = prior.noise()[axis] * Vectors.dot(line[derivative], line[derivative]);
            for (int c = 0; c < prior.share().length; c++) {
                double amplitude = prior.amplitude()[c];
                double missed = amplitude * modes.missed[derivative];
                for (int mode = 0; mode < count; mode++) {
                    double covariance = amplitude * modes.covariance[derivative][mode];
                    missed -= covariance * covariance * posterior.precision[axis * count + mode][c];
                }
                variance[row][c] = Math.max(0, missed) + ofLine;
            }
        }
    }

    /** Fits positions indexed [axis][sample]. */
    void fit(double[][] positions, Kinematics result, int particle) {
        fit(positions, result, particle, true);
    }

    /** Writes the velocity and its variance alone. */
    void fitVelocity(double[][] positions, Kinematics result, int particle) {
        fit(positions, result, particle, false);
    }

    private void fit(double[][] positions, Kinematics result, int particle, boolean whole) {
        double[] sizes = modes.project(positions);
        double[] probability = posterior.logLikelihoods(sizes);
        ClassPosterior.normalise(probability);
        double[] error = RowOps.times(variance, probability);
        // A mode's size counts by the amplitude over its variance, averaged over the classes.
        RowOps.multiply(probability, probability, prior.amplitude(), probability.length);
        double[] gain = RowOps.times(posterior.precision, probability);
        double[] shrunk = new double[modes.variance.length];
        for (int axis = 0; axis < positions.length; axis++) {
            for (int mode = 0; mode < shrunk.length; mode++) {
                shrunk[mode] = sizes[axis * shrunk.length + mode] * gain[axis * shrunk.length + mode];
            }
            double[] onLine = RowOps.times(line, positions[axis]);
            double[] beyond = RowOps.times(modes.covariance, shrunk);
            result.velocity()[axis][particle] = onLine[1] + beyond[1];
            result.variance()[axis][particle] = error[positions.length + axis];
            if (whole) {
                result.position()[axis][particle] = onLine[0] + beyond[0];
                result.acceleration()[axis][particle] = shrunk.length == 0 ? Double.NaN : beyond[2];
                result.positionVariance()[axis][particle] = error[axis];
            }
        }
    }
}
