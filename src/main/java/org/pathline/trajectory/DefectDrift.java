package org.pathline.trajectory;

import java.util.List;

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
        double sum = 0;
        double weights = 0;
        for (TrackPiece piece : defects) {
            LineFit line = LineFit.through(piece.time());
            for (int axis = 0; axis < noise.length; axis++) {
                double fromNoise = noise[axis] * line.slopeGain();
                sum += (Math.pow(line.slopeOf(piece.position()[axis]), 2) - fromNoise) / fromNoise;
                weights += 1 / fromNoise;
            }
        }
        return Math.max(0, sum / weights);
    }

    /** Moves a fitted position to where the shrunken slope puts it. */
    void shrink(double[][] defect, double[] noise, double typicalVariance, Kinematics result, int particle) {
        for (int axis = 0; axis < defect.length; axis++) {
            double slope = line.slopeOf(defect[axis]);
            double fromNoise = noise[axis] * line.slopeGain();
            // A slope of several standard deviations is real, whatever the other tracks do.
            double noiseShare = fromNoise / (fromNoise + Math.max(typicalVariance, slope * slope / 4 - fromNoise));
            result.position()[axis][particle] += noiseShare * slope * line.meanTime();
            result.positionVariance()[axis][particle] -= noiseShare * fromNoise * line.meanTime() * line.meanTime();
        }
    }
}
