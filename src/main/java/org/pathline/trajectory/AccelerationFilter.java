package org.pathline.trajectory;

import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;

/**
 * The acceleration at time 0 for a fit that averages many tracks. That removes noise but keeps bias, so the filter
 * returns a constant acceleration in full.
 *
 * @param weight of each of the {@link TrackModes}
 * @param noise the variance that the errors of one track give it
 */
record AccelerationFilter(double[] weight, double noise) {

    /** Universal kriging: what the posterior mean misses of a parabola is added from the parabola's own estimate. */
    static AccelerationFilter of(TrackModes modes, double amplitude, double positionNoise, double diffusion) {

        double[] error = Vectors.times(diffusion, modes.walkVariance);
        RowOps.add(error, positionNoise);
        double[] total = Vectors.plus(error, amplitude, modes.variance);
        double[] posterior = Vectors.times(amplitude, modes.covariance[2]);
        RowOps.divide(posterior, total);
        double[] parabola = modes.ofParabola.clone();
        RowOps.divide(parabola, total);
        double missed = 1 - Vectors.dot(posterior, modes.ofParabola);
        double[] weight = Vectors.plus(posterior, missed / Vectors.dot(parabola, modes.ofParabola), parabola);
        return new AccelerationFilter(weight, Vectors.dot(RowOps.squares(weight), error));
    }

    /** The variance of what it misses of an acceleration, over that of the acceleration. */
    double missedShare(TrackModes modes) {
        double missed = 1;
        for (int mode = 0; mode < weight.length; mode++) {
            missed += weight[mode] * (weight[mode] * modes.variance[mode] - 2 * modes.covariance[2][mode]);
        }
        return Math.max(0, missed);
    }
}
