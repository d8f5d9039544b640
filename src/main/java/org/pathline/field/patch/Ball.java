package org.pathline.field.patch;

import org.pathline.field.VelocitySamples;
import org.pathline.geometry.Bodies;
import org.pathline.numerics.Columns;
import org.pathline.numerics.neighbours.KdTree;

/** The extent of a patch. */
public record Ball(double[] centre, double radius) {
    /** A ball that holds a point at this distance whatever the rounding, and that is never a mere point. */
    public static Ball reaching(double[] centre, double distance) {
        return new Ball(centre, 1.000001 * distance + 1e-12);
    }

    /** The points inside that the centre can see. */
    int[] members(double[][] points, KdTree tree, Bodies bodies) {
        return bodies.visible(centre, radius, points, tree.within(centre, radius));
    }

    /** Marks those of its members that lie at least a fraction of the radius inside. */
    void markDeep(boolean[] deep, double fraction, double[][] points, int[] members) {
        double[] x = points[0];
        double[] y = points[1];
        double[] z = points[centre.length - 1];
        double limit = (1 - fraction) * radius * (1 - fraction) * radius;
        for (int row : members) {
            double dx = x[row] - centre[0];
            double dy = y[row] - centre[1];
            double dz = centre.length == 3 ? z[row] - centre[2] : 0;
            if (dx * dx + dy * dy + dz * dz <= limit) {
                deep[row] = true;
            }
        }
    }

    /** The chosen points, in coordinates that make this the unit ball. */
    double[][] local(double[][] points, int[] rows) {
        double[][] local = Columns.zeros(centre.length, rows.length);
        for (int axis = 0; axis < centre.length; axis++) {
            shift(points[axis], rows, centre[axis], local[axis]);
        }
        return local;
    }

    private void shift(double[] coordinate, int[] rows, double origin, double[] local) {
        for (int i = 0; i < rows.length; i++) {
            local[i] = (coordinate[rows[i]] - origin) / radius;
        }
    }

    public VelocitySamples local(VelocitySamples samples, int[] rows) {
        return new VelocitySamples(
                local(samples.position(), rows),
                Columns.select(samples.velocity(), rows),
                Columns.select(samples.variance(), rows));
    }
}
