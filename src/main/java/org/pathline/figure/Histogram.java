package org.pathline.figure;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pathline.numerics.Vectors;

/** How many values lie in each of some bins of one width. */
public record Histogram(double start, double width, double[] counts) {
    /** Values beyond the ends are counted in the outermost bins, and NaN in none. */
    public static Histogram of(DoubleStream values, double start, double end, int bins) {
        Histogram histogram = new Histogram(start, (end - start) / bins, new double[bins]);
        values.forEach(value -> histogram.add(value, 1));
        return histogram;
    }

    void add(double value, double times) {
        if (!Double.isNaN(value)) {
            counts[(int) Math.max(0, Math.min(counts.length - 1, (value - start) / width))] += times;
        }
    }

    public double[] centres() {
        return IntStream.range(0, counts.length)
                .mapToDouble(bin -> start + (bin + 0.5) * width)
                .toArray();
    }

    /** The counts, scaled so that their area is 1. */
    public double[] density() {
        return Vectors.times(1 / (width * Arrays.stream(counts).sum()), counts);
    }
}
