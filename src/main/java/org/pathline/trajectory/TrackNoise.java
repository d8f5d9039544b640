package org.pathline.trajectory;

import java.util.Arrays;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;

/**
 * The error of the measured positions. Dim particles, and those near the edge of the view, are located less well than
 * others, so each piece of track has one of several levels.
 *
 * @param variance on each axis, at a factor of 1
 * @param factor on that variance at each level
 * @param share the fraction of pieces at each level
 * @param diffusion the variance of a Brownian step along one axis, in one frame step
 * @param passed the share of that variance which is left in positions that were filtered; else 1
 */
public record TrackNoise(double[] variance, double[] factor, double[] share, double diffusion, double passed) {
    private static final double[] FACTORS = {0.25, 1, 4, 16, 64};
    // Shares of the pieces.
    private static final double FEW = 0.03;
    private static final double RARE = 0.005;

    /** The same for all tracks. */
    public static TrackNoise even(double[] variance) {
        return new TrackNoise(variance, new double[] {1}, new double[] {1}, 0, 1);
    }

    /** Levels round a median variance, whose shares are yet to be learnt. */
    static TrackNoise uneven(double[] variance) {
        return new TrackNoise(variance, FACTORS, Columns.filled(1, FACTORS.length, 1.0 / FACTORS.length)[0], 0, 1);
    }

    public TrackNoise diffusing(double stepVariance) {
        return new TrackNoise(variance, factor, share, stepVariance, passed);
    }

    public TrackNoise filteredTo(double passedShare) {
        return new TrackNoise(variance, factor, share, diffusion, passedShare);
    }

    TrackNoise with(double[] newVariance, double[] newShare) {
        return new TrackNoise(newVariance, factor, newShare, diffusion, passed);
    }

    /** The least variance by which the measured positions of a track scatter, on each axis. */
    public double[] scatter() {
        return Vectors.times(factor[0] * passed, variance);
    }

    /** Whether more tracks stand apart than a few spikes would explain. */
    boolean isVaried() {
        return Arrays.stream(share).max().orElseThrow() < 1 - FEW;
    }

    /** Each level costs as much time as the first. */
    TrackNoise withoutRareLevels() {
        int[] kept = Columns.rowsWhere(share.length, level -> share[level] > RARE);
        double[] shares = Columns.select(share, kept);
        return new TrackNoise(
                variance,
                Columns.select(factor, kept),
                Vectors.times(1 / RowOps.sum(shares), shares),
                diffusion,
                passed);
    }

    /** The standard deviation of the noisiest level over that of the quietest. */
    public double range() {
        return Math.sqrt(factor[factor.length - 1] / factor[0]);
    }

    /** The variance on each axis, averaged over the tracks. */
    public double[] mean() {
        return Vectors.times(Vectors.dot(factor, share), variance);
    }

    /** The variance of a typical track, averaged over the axes. */
    double typical() {
        return Arrays.stream(variance).average().orElseThrow() * TrackPrior.geometricMean(factor, share);
    }
}
