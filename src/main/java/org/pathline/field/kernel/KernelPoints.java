package org.pathline.field.kernel;

import java.util.Arrays;
import org.pathline.numerics.RowOps;

/**
 * Many points, as a kernel sees them from one centre at a time. Planar points get a third axis of zeros. Each loop
 * here, and in the classes that use this one, is about as large as the JIT will vectorise.
 */
final class KernelPoints {
    /** Indexed [axis][point]. */
    final double[][] position;

    /** 1 + s / L^2, with s the squared distance from the centre. */
    final double[] q;

    /** The profile's power of q. */
    final double[] power;

    /** The offset from the centre times a vector. */
    final double[] along;

    /** 1 / L^2. */
    final double scale;

    final double[] qAtOrigin;
    private final KernelProfile profile;

    KernelPoints(KernelProfile profile, double[][] points) {
        this.profile = profile;
        int count = points[0].length;
        position = new double[][] {points[0], points[1], points.length == 3 ? points[2] : new double[count]};
        scale = 1 / profile.isotropic().squaredLength();
        qAtOrigin = new double[count];
        RowOps.addProducts(qAtOrigin, points, points);
        Arrays.setAll(qAtOrigin, j -> 1 + scale * qAtOrigin[j]);
        q = new double[count];
        power = new double[count];
        along = new double[count];
    }

    /** Copies one row of a table into a vector of three. */
    static void read(double[][] table, int row, double[] vector) {
        for (int axis = 0; axis < table.length; axis++) {
            vector[axis] = table[axis][row];
        }
    }

    /** Serves the points from an index on. */
    void centreOn(double[] centre, double[] vector, int from) {
        measure(centre, vector, from);
        System.arraycopy(q, from, power, from, q.length - from);
        profile.raise(power, from, q.length);
    }

    private void measure(double[] centre, double[] vector, int from) {
        double[] x = position[0];
        double[] y = position[1];
        double[] z = position[2];
        double[] start = qAtOrigin;
        double[] distance = q;
        double[] projection = along;
        double qx = -2 * scale * centre[0];
        double qy = -2 * scale * centre[1];
        double qz = -2 * scale * centre[2];
        double q0 = scale * (centre[0] * centre[0] + centre[1] * centre[1] + centre[2] * centre[2]);
        double vx = vector[0];
        double vy = vector[1];
        double vz = vector[2];
        double v0 = -(centre[0] * vx + centre[1] * vy + centre[2] * vz);
        for (int j = from; j < x.length; j++) {
            double a = x[j];
            double b = y[j];
            double c = z[j];
            distance[j] = Math.fma(qz, c, Math.fma(qy, b, Math.fma(qx, a, start[j] + q0)));
            projection[j] = Math.fma(vz, c, Math.fma(vy, b, Math.fma(vx, a, v0)));
        }
    }
}
