package org.pathline.field;

import org.pathline.geometry.Bodies;
import org.pathline.numerics.Columns;
import org.pathline.numerics.KdTree;

/** The extent of a patch. */
public record Ball(double[] centre, double radius) {
    /** A ball that holds a point at this distance whatever the rounding, and that is never a mere point. */
    static Ball reaching(double[] centre, double distance) {
        return new Ball(centre, 1.000001 * distance + 1e-12);
    }

    /** The points inside that the centre can see. */
    int[] members(double[][] points, KdTree tree, Bodies bodies) {
        return bodies.visible(centre, radius, points, tree.within(centre, radius));
    }

    /** Records how far inside some ball each point lies, as a fraction of that ball's radius. */
    void deepen(double[] depth, double[][] points, int[] inside) {
        double[] squared = Columns.squaredLengths(local(points, inside));
        for (int i = 0; i < inside.length; i++) {
            depth[inside[i]] = Math.max(depth[inside[i]], 1 - Math.sqrt(squared[i]));
        }
    }

    /** The chosen points, in coordinates that make this the unit ball. */
    double[][] local(double[][] points, int[] rows) {
        double[][] local = Columns.zeros(centre.length, rows.length);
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
