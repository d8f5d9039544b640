package org.pathline.field;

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

    public int dimensions() {
        return position.length;
    }

    public int size() {
        return position[0].length;
    }

    public VelocitySamples select(int[] rows) {
        return new VelocitySamples(
                Columns.select(position, rows), Columns.select(velocity, rows), Columns.select(variance, rows));
    }
}
