package org.pathline.geometry;

import java.util.Arrays;
import java.util.function.Function;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Lagrange;
import org.pathline.numerics.Vectors;

/**
 * The rigid motion of one body, in the input's units. Cubics join its rows.
 *
 * @param body counts from 1
 * @param time ascending
 * @param shift indexed [axis][row]
 * @param rotation vectors in radians, with three components, that do not jump by whole turns
 */
public record Motion(int body, double[] time, double[][] shift, double[][] rotation) {
    private static final int NODES = 4;
    // Of the time between rows.
    private static final double INSTANT = 1e-4;

    /** Takes rotations that may be wrapped, as into half a turn either way. */
    public static Motion of(int body, double[] time, double[][] shift, double[][] wrapped) {
        double[][] rows = Columns.transpose(wrapped);
        for (int row = 1; row < rows.length; row++) {
            double[] axis = Vectors.unit(Vectors.length(rows[row]) > 0 ? rows[row] : rows[row - 1]);
            double turns = Math.rint(Vectors.dot(Vectors.minus(rows[row - 1], rows[row]), axis) / (2 * Math.PI));
            rows[row] = Vectors.plus(rows[row], 2 * Math.PI * turns, axis);
        }
        return new Motion(body, time, shift, Columns.transpose(rows));
    }

    /** A body at a time, whose walls have the velocity of this motion besides their own. */
    Body apply(Body given, double when) {
        int found = Arrays.binarySearch(time, when);
        int taken = Math.min(NODES, time.length);
        int first = Math.max(0, Math.min((found >= 0 ? found : -found - 1) - NODES / 2, time.length - taken));
        double[] nodes = Arrays.copyOfRange(time, first, first + taken);
        double instant = INSTANT * (nodes[1] - nodes[0]);
        Pose now = pose(given, first, Lagrange.values(nodes, when));
        Pose before = pose(given, first, Lagrange.values(nodes, when - instant));
        Pose after = pose(given, first, Lagrange.values(nodes, when + instant));
        return new Body(new MovedShape(given.shape(), now), now.placed(given.pivot()), given.wall(), foot -> {
            double[] point = now.given(foot.point());
            double[] normal = Vectors.minus(now.given(Vectors.plus(foot.point(), 1, foot.normal())), point);
            return Vectors.plus(
                    now.turned(given.velocity().apply(new Foot(point, normal, foot.distance()))),
                    1 / (2 * instant),
                    Vectors.minus(after.placed(point), before.placed(point)));
        });
    }

    private Pose pose(Body given, int first, double[] weights) {
        Function<double[][], double[]> mixed = table -> Arrays.stream(table)
                .mapToDouble(axis -> Vectors.dot(Arrays.copyOfRange(axis, first, first + weights.length), weights))
                .toArray();
        return new Pose(given.pivot(), mixed.apply(shift), mixed.apply(rotation));
    }
}
