package org.pathline.field;

import org.pathline.numerics.DefiniteSystem;
import org.pathline.numerics.RowSystem;

/**
 * Writes rows of the covariance between the velocity at centres and at many points, in passes that the JIT vectorises
 * by itself. A row runs over each point's components in turn. The points are repeated to match, so that the loops can
 * write straight into it.
 */
final class KernelRows {
    private final KernelProfile profile;
    private final int dimensions;
    private final double definiteShift;
    private final KernelPoints seen;
    // For each column: 1 under its own component and 0 under the others.
    private final double[][] isComponent;
    // For each column, its point's coordinate on the axis of its component.
    private final double[] own;
    private final double[] centre = new double[3];
    private final double[] isotropic;
    private final double[] radial;

    KernelRows(FlowKernel kernel, double[][] points) {
        dimensions = points.length;
        profile = KernelProfile.of(kernel, dimensions);
        definiteShift = kernel.definiteShift(dimensions);
        int columns = dimensions * points[0].length;
        double[][] repeated = new double[dimensions][];
        isComponent = new double[][] {new double[columns], new double[columns], new double[columns]};
        own = new double[columns];
        isotropic = new double[columns];
        radial = new double[columns];
        for (int axis = 0; axis < dimensions; axis++) {
            repeated[axis] = new double[columns];
            spread(points[axis], axis, repeated[axis]);
        }
        seen = new KernelPoints(profile, repeated);
    }

    /** Of the points with each other. */
    static DefiniteSystem covariance(FlowKernel kernel, double[][] points, int sides) {
        RowSystem system = new RowSystem(points.length * points[0].length, sides);
        KernelRows rows = new KernelRows(kernel, points);
        for (int n = 0; n < points[0].length; n++) {
            rows.write(points, n, system.rows(), points.length * n);
        }
        return system;
    }

    /** Of the centres with the points. */
    double[][] covariance(double[][] centres) {
        double[][] rows = RowSystem.workspace(dimensions * centres[0].length, own.length);
        for (int n = 0; n < centres[0].length; n++) {
            write(centres, n, rows, 0);
        }
        return rows;
    }

    /** Writes the rows of one centre, from a column on. */
    private void write(double[][] centres, int index, double[][] rows, int from) {
        KernelPoints.read(centres, index, centre);
        seen.centreOn(centre, centre, from);
        ownOffsets(isComponent[0], isComponent[1], isComponent[2], own, radial, from);
        coefficients(seen.q, seen.power, isotropic, radial, from);
        for (int axis = 0; axis < dimensions; axis++) {
            double[] row = rows[dimensions * index + axis];
            combine(isotropic, isComponent[axis], radial, seen.position[axis], centre[axis], row, from);
        }
    }

    private void ownOffsets(double[] isX, double[] isY, double[] isZ, double[] coordinate, double[] offset, int from) {
        double x = -centre[0];
        double y = -centre[1];
        double z = -centre[2];
        for (int j = from; j < offset.length; j++) {
            offset[j] = Math.fma(z, isZ[j], Math.fma(y, isY[j], Math.fma(x, isX[j], coordinate[j])));
        }
    }

    /** Writes A, and multiplies the offsets by B. */
    private void coefficients(double[] q, double[] power, double[] a, double[] offset, int from) {
        double a0 = profile.isotropic().c0();
        double a1 = profile.isotropic().c1();
        double b = profile.radial().c0();
        double shift = definiteShift;
        for (int j = from; j < q.length; j++) {
            a[j] = Math.fma(power[j], Math.fma(a1, q[j], a0), shift);
            offset[j] *= b * power[j];
        }
    }

    private static void combine(double[] a, double[] mask, double[] b, double[] p, double c, double[] row, int from) {
        for (int j = from; j < a.length; j++) {
            row[j] = Math.fma(a[j], mask[j], b[j] * (p[j] - c));
        }
    }

    private void spread(double[] coordinate, int axis, double[] repeated) {
        for (int point = 0; point < coordinate.length; point++) {
            int first = dimensions * point;
            repeated[first] = coordinate[point];
            repeated[first + 1] = coordinate[point];
            repeated[first + dimensions - 1] = coordinate[point];
            own[first + axis] = coordinate[point];
            isComponent[axis][first + axis] = 1;
        }
    }
}
