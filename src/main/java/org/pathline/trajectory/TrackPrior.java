package org.pathline.trajectory;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pathline.numerics.Vectors;

/**
 * What the track fit assumes. Tracks differ widely in how hard they accelerate, so each piece of track is drawn from
 * one of several classes: one for each amplitude at each level of noise.
 *
 * @param amplitude the variances of the acceleration
 * @param share the fraction of pieces that have each
 */
public record TrackPrior(TimeKernel kernel, TrackNoise noise, double[] amplitude, double[] share) {
    // A fit of the pressure averages about this many tracks for each value that it keeps.
    private static final double AVERAGED = 10;

    /** One amplitude, whose {@link #smoothingTime} is given. */
    public static TrackPrior smoothingOver(double time, TimeKernel kernel, TrackNoise noise) {
        return new TrackPrior(kernel, noise, new double[] {noise.typical() / Math.pow(time, 4)}, new double[] {1});
    }

    /** A prior that rules out less. Single tracks often cannot show a change that many tracks together do. */
    TrackPrior widened(double factor) {
        return new TrackPrior(kernel, noise, Vectors.times(factor, amplitude), share);
    }

    /** The time in which a typical acceleration carries a particle as far as the noise does. */
    public double smoothingTime() {
        return Math.pow(noise.typical() / typicalAmplitude(), 0.25);
    }

    /**
     * Under this amplitude a track of another is smoothed as suits a mean over tracks, and never more than is typical.
     */
    double amplitudeToAverage(double own) {
        return AVERAGED * Math.max(own, typicalAmplitude());
    }

    double typicalAmplitude() {
        return geometricMean(amplitude, share);
    }

    int dimensions() {
        return noise.variance().length;
    }

    /** They run through the amplitudes first. */
    int classes() {
        return amplitude.length * noise.factor().length;
    }

    double amplitudeOf(int c) {
        return amplitude[c % amplitude.length];
    }

    int levelOf(int c) {
        return c / amplitude.length;
    }

    double noiseOf(int c, int axis) {
        return noise.variance()[axis] * noise.factor()[levelOf(c)];
    }

    double shareOf(int c) {
        return share[c % amplitude.length] * noise.share()[levelOf(c)];
    }

    static double geometricMean(double[] values, double[] weights) {
        return Math.exp(IntStream.range(0, weights.length)
                        .mapToDouble(i -> weights[i] * Math.log(values[i]))
                        .sum()
                / Arrays.stream(weights).sum());
    }
}
