package org.pathline.trajectory;

import java.util.IdentityHashMap;
import java.util.List;
import org.pathline.numerics.RowOps;

/**
 * The mean slope of a defect. A good field leaves none, so most of it is noise, and taking that part out halves the
 * position error at the ends of a track.
 */
final class DefectDrift {
    private final LineFit line;

    DefectDrift(double[] time) {
        line = LineFit.through(time);
    }

    /** The variance of the slopes beyond what noise gives them, from the pieces that show it best. */
    static double variance(List<TrackPiece> defects, double[] noise) {
        IdentityHashMap<double[], LineFit> lines = new IdentityHashMap<>();
        double sum = 0;
        double weights = 0;
        for (TrackPiece piece : defects) {
            LineFit line = lines.computeIfAbsent(piece.time(), LineFit::through);
            for (int axis = 0; axis < noise.length; axis++) {
                double fromNoise = noise[axis] * line.slopeGain();
                sum += (Math.pow(line.slopeOf(piece.position()[axis]), 2) - fromNoise) / fromNoise;
                weights += 1 / fromNoise;
            }
        }
        return Math.max(0, sum / weights);
    }

    /** Moves fitted positions to where the shrunken slopes put them. */
    void shrink(double[][][] defect, double[] noise, double typicalVariance, PatternSmoother.Fit smoothed) {
        Kinematics fit = smoothed.state();
        for (int axis = 0; axis < defect.length; axis++) {
            double[] slopes = RowOps.times(line.slope(), defect[axis], fit.size());
            for (int track = 0; track < slopes.length; track++) {
                double fromNoise = noise[axis] * smoothed.noiseFactor()[track] * line.slopeGain();
                double slope = slopes[track];
                // A slope of several standard deviations is real, whatever the other tracks do.
                double noiseShare = fromNoise / (fromNoise + Math.max(typicalVariance, slope * slope / 4 - fromNoise));
                fit.position()[axis][track] += noiseShare * slope * line.meanTime();
                fit.positionVariance()[axis][track] -= noiseShare * fromNoise * line.meanTime() * line.meanTime();
            }
        }
    }
}
