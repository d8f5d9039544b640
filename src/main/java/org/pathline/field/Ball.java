package org.pathline.field;

import org.pathline.numerics.Columns;

/** The extent of a patch. */
public record Ball(double[] centre, double radius) {
    /** A ball that holds a point at this distance whatever the rounding, and that is never a mere point. */
    static Ball reaching(double[] centre, double distance) {
        return new Ball(centre, 1.000001 * distance + 1e-12);
    }

    /** The chosen points, in coordinates that make this the unit ball. */
    double[][] local(double[][] points, int[] rows) {
        double[][] local = new double[centre.length][rows.length];
        for (int axis = 0; axis < centre.length; axis++) {
            for (int i = 0; i < rows.length; i++) {
                local[axis][i] = (points[axis][rows[i]] - centre[axis]) / radius;
            }
        }
        return local;
    }

    VelocitySamples local(VelocitySamples samples, int[] rows) {
        return new VelocitySamples(
                local(samples.position(), rows),
                Columns.select(samples.velocity(), rows),
                Columns.select(samples.variance(), rows));
    }
}
