package org.pathline.trajectory;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pathline.numerics.Vectors;

/**
 * What the track fit assumes. Tracks differ widely in how hard they accelerate, so each piece of track is drawn from
 * one of several classes.
 *
 * @param noise the variance of the position error on each axis
 * @param amplitude the variance of the acceleration in each class
 * @param share the fraction of pieces in each class
 */
public record TrackPrior(TimeKernel kernel, double[] noise, double[] amplitude, double[] share) {
    // In frame steps.
    private static final double SHORT_TIME_SCALE = 6;

    /** One class, whose {@link #smoothingTime} is given. */
    public static TrackPrior smoothingOver(double time, TimeKernel kernel, double[] noise) {
        return new TrackPrior(
                kernel,
                noise,
                new double[] {Arrays.stream(noise).average().orElseThrow() / Math.pow(time, 4)},
                new double[] {1});
    }

    /**
     * A prior that rules out less: its amplitudes are larger by a factor, and its acceleration may change sooner.
     * Single
     * tracks often cannot show a change that many tracks together do.
     */
    TrackPrior widened(double factor) {
        double timeScale = Math.min(kernel.timeScale(), Math.max(SHORT_TIME_SCALE, 2 * smoothingTime()));
        return new TrackPrior(
                new TimeKernel(kernel.order(), timeScale), noise, Vectors.times(factor, amplitude), share);
    }

    /** The time in which a typical acceleration carries a particle as far as the noise does. */
    public double smoothingTime() {
        return Math.pow(meanNoise() / typicalAmplitude(), 0.25);
    }

    double meanNoise() {
        return Arrays.stream(noise).average().orElseThrow();
    }

    /** The geometric mean over the classes. */
    double typicalAmplitude() {
        double logAmplitude = IntStream.range(0, share.length)
                        .mapToDouble(c -> share[c] * Math.log(amplitude[c]))
                        .sum()
                / Arrays.stream(share).sum();
        return Math.exp(logAmplitude);
    }
}
