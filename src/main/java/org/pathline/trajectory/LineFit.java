package org.pathline.trajectory;

import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;

/**
 * The least-squares line on one pattern of times.
 *
 * @param value the weights of the samples in its value at time 0
 * @param slope their weights in its slope
 */
record LineFit(double[] value, double[] slope, double meanTime) {
    static LineFit through(double[] time) {
        double mean = Columns.mean(time);
        double[] slope = time.clone();
        RowOps.add(slope, -mean);
        RowOps.scale(slope, 1 / Vectors.dot(slope, slope), 0, slope.length);
        double[] value = Vectors.times(-mean, slope);
        RowOps.add(value, 1.0 / time.length);
        return new LineFit(value, slope, mean);
    }

    double slopeOf(double[] samples) {
        return RowOps.dot(slope, samples, 0, slope.length);
    }

    /** The variance of the slope under white noise of variance 1. */
    double slopeGain() {
        return slopeOf(slope);
    }
}
