package org.pathline.field;

import java.util.Arrays;
import java.util.List;
import org.pathline.numerics.Columns;

/** Velocities at scattered points, with the variance of each one's error. All are indexed [axis][sample]. */
public record VelocitySamples(double[][] position, double[][] velocity, double[][] variance) {
    public static VelocitySamples join(List<VelocitySamples> parts) {
        return new VelocitySamples(
                Columns.join(parts.stream().map(VelocitySamples::position).toList()),
                Columns.join(parts.stream().map(VelocitySamples::velocity).toList()),
                Columns.join(parts.stream().map(VelocitySamples::variance).toList()));
    }

    public static VelocitySamples none(int dimensions) {
        return new VelocitySamples(new double[dimensions][0], new double[dimensions][0], new double[dimensions][0]);
    }

    public int dimensions() {
        return position.length;
    }

    public int size() {
        return position[0].length;
    }

    /** The same velocities, at the places that a uniform drift carries them to. */
    public VelocitySamples moved(double[] drift, double time) {
        double[][] moved = new double[dimensions()][];
        Arrays.setAll(
                moved,
                axis -> drift[axis] * time == 0
                        ? position[axis]
                        : Arrays.stream(position[axis])
                                .map(x -> x + drift[axis] * time)
                                .toArray());
        return new VelocitySamples(moved, velocity, variance);
    }

    public VelocitySamples select(int[] rows) {
        return new VelocitySamples(
                Columns.select(position, rows), Columns.select(velocity, rows), Columns.select(variance, rows));
    }

    /** The same samples, by falling distance from the origin. The bits of a positive float sort as it does. */
    public VelocitySamples inwards() {
        double[] squared = Columns.squaredLengths(position);
        long[] keys = new long[squared.length];
        for (int row = 0; row < keys.length; row++) {
            keys[row] = (long) -Float.floatToRawIntBits((float) squared[row]) << Integer.SIZE | row;
        }
        Arrays.sort(keys);
        int[] rows = new int[keys.length];
        Arrays.setAll(rows, rank -> (int) keys[rank]);
        return select(rows);
    }

    /** The same samples, with a multiple of their variances. */
    public VelocitySamples noisier(double factor) {
        return factor == 1 ? this : new VelocitySamples(position, velocity, Columns.scaled(variance, factor));
    }

    /** The mean of one over the variance: the weight of a typical sample in a fit. */
    public double meanPrecision() {
        return Arrays.stream(variance)
                .flatMapToDouble(Arrays::stream)
                .map(value -> 1 / value)
                .average()
                .orElse(0);
    }
}
