package org.pathline.trajectory;

import java.util.Arrays;
import org.pathline.numerics.RowOps;

/**
 * The least-squares line on one pattern of times.
 *
 * @param value the weights of the samples in its value at time 0
 * @param slope their weights in its slope
 */
record LineFit(double[] value, double[] slope, double meanTime) {
    static LineFit through(double[] time) {
        double mean = Arrays.stream(time).sum() / time.length;
        double spread = Arrays.stream(time).map(t -> (t - mean) * (t - mean)).sum();
        double[] slope = Arrays.stream(time).map(t -> (t - mean) / spread).toArray();
        return new LineFit(
                Arrays.stream(slope)
                        .map(weight -> 1.0 / time.length - mean * weight)
                        .toArray(),
                slope,
                mean);
    }

    double valueOf(double[] samples) {
        return RowOps.dot(value, samples, 0, value.length);
    }

    double slopeOf(double[] samples) {
        return RowOps.dot(slope, samples, 0, slope.length);
    }

    /** The variance of the slope under white noise of variance 1. */
    double slopeGain() {
        return slopeOf(slope);
    }
}
