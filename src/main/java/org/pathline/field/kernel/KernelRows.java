package org.pathline.field.kernel;

import org.pathline.numerics.Columns;
import org.pathline.numerics.DefiniteSystem;
import org.pathline.numerics.RowSystem;

/**
 * Writes rows of the covariance between the velocity at centres and at many points, in passes that the JIT vectorises
 * by itself. A row runs over each point's components in turn. The points are repeated to match, so that the loops can
 * write straight into it.
 */
final class KernelRows {
    private final Stretch stretch;
    private final KernelProfile profile;
    private final int dimensions;
    private final double definiteShift;
    private final KernelPoints seen;
    // For each column: 1 under its own component and 0 under the others.
    private final double[][] isComponent;
    // For each column: the column of S^-2 that belongs to its component.
    private final double[][] growth;
    // For each column, its point's coordinates, and the one on the axis of its component.
    private final double[][] coordinates;
    private final double[] own;
    private final double[] shrunkCentre = new double[3];
    private final double[] centre = new double[3];
    private final double[] isotropic;
    private final double[] radial;

    KernelRows(FlowKernel kernel, double[][] points) {
        stretch = kernel.stretch();
        dimensions = points.length;
        profile = KernelProfile.of(kernel, dimensions);
        definiteShift = kernel.definiteShift(dimensions);
        int columns = dimensions * points[0].length;
        coordinates = repeated(points);
        isComponent = Columns.zeros(3, columns);
        own = new double[columns];
        for (int axis = 0; axis < dimensions; axis++) {
            for (int column = axis; column < columns; column += dimensions) {
                own[column] = coordinates[axis][column];
                isComponent[axis][column] = 1;
            }
        }
        growth = Stretch.apply(stretch.squaredGrowth(), isComponent);
        isotropic = new double[columns];
        radial = new double[columns];
        seen = new KernelPoints(profile, repeated(stretch.shrunk(points)));
    }

    /** Of the points with each other. */
    static DefiniteSystem covariance(FlowKernel kernel, double[][] points, int sides) {
        RowSystem system = new RowSystem(points.length * points[0].length, sides);
        new KernelRows(kernel, points).write(points, system.rows(), true);
        return system;
    }

    /** Of the centres with the points. */
    double[][] covariance(double[][] centres) {
        double[][] rows = RowSystem.workspace(dimensions * centres[0].length, own.length);
        write(centres, rows, false);
        return rows;
    }

    private void write(double[][] centres, double[][] rows, boolean triangle) {
        double[][] shrunk = stretch.shrunk(centres);
        for (int n = 0; n < centres[0].length; n++) {
            KernelPoints.read(shrunk, n, shrunkCentre);
            KernelPoints.read(centres, n, centre);
            write(rows, dimensions * n, triangle ? dimensions * n : 0);
        }
    }

    /** Writes the rows of the centre in hand, from a column on. */
    private void write(double[][] rows, int first, int from) {
        seen.centreOn(shrunkCentre, shrunkCentre, from);
        ownOffsets(isComponent[0], isComponent[1], isComponent[2], own, radial, from);
        coefficients(seen.q, seen.power, isotropic, radial, from);
        for (int axis = 0; axis < dimensions; axis++) {
            combine(isotropic, growth[axis], radial, coordinates[axis], centre[axis], rows[first + axis], from);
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

    private static void combine(double[] a, double[] growth, double[] b, double[] p, double c, double[] row, int from) {
        for (int j = from; j < a.length; j++) {
            row[j] = Math.fma(a[j], growth[j], b[j] * (p[j] - c));
        }
    }

    private double[][] repeated(double[][] points) {
        double[][] repeated = Columns.zeros(dimensions, dimensions * points[0].length);
        for (int axis = 0; axis < dimensions; axis++) {
            repeat(points[axis], repeated[axis]);
        }
        return repeated;
    }

    private void repeat(double[] coordinate, double[] repeated) {
        for (int point = 0; point < coordinate.length; point++) {
            int first = dimensions * point;
            repeated[first] = coordinate[point];
            repeated[first + 1] = coordinate[point];
            repeated[first + dimensions - 1] = coordinate[point];
        }
    }
}
