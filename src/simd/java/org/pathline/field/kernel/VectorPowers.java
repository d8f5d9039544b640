package org.pathline.field.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.pathline.numerics.Registers.LANES;
import static org.pathline.numerics.Registers.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.pathline.numerics.ThreadBuffer;

/**
 * One vector of points at a time, as a kernel sees it from all the centres. Each table has a vector's worth of values
 * for each centre in turn. It lives in its thread's workspace.
 */
final class VectorPowers {
    private static final ThreadBuffer BUFFER = new ThreadBuffer();

    /** {@link #padded}. */
    final double[][] points;

    /** The length of a table. */
    final int end;

    /** Holds the tables of q and of its power for the latest points, and has room for two more. */
    final double[] latest;

    final int qs = ThreadBuffer.ALIGNED;
    final int powers;
    // -c and |c|^2.
    private final double[] places;

    VectorPowers(double[][] centres, double[][] given) {
        points = padded(given);
        end = LANES * centres[0].length;
        places = new double[4 * centres[0].length];
        latest = BUFFER.get(ThreadBuffer.ALIGNED + 4 * end);
        powers = qs + end;
        for (int axis = 0; axis < centres.length; axis++) {
            pack(axis, centres[axis]);
        }
    }

    private void pack(int axis, double[] c) {
        for (int n = 0; n < c.length; n++) {
            places[4 * n + axis] = -c[n];
            places[4 * n + 3] += c[n] * c[n];
        }
    }

    /** With three axes, and at least one vector long. */
    static double[][] padded(double[][] points) {
        int length = Math.max(LANES, points[0].length);
        double[][] padded = Arrays.copyOf(points, 3);
        for (int axis = 0; axis < 3; axis++) {
            if (axis == points.length) {
                padded[axis] = new double[length];
            } else if (points[axis].length < length) {
                padded[axis] = Arrays.copyOf(points[axis], length);
            }
        }
        return padded;
    }

    /** For the points from an index on. Returns where their vector starts: the last overlaps the one before. */
    int find(KernelProfile profile, int from) {
        int j = Math.min(from, points[0].length - LANES);
        double scale = 1 / profile.isotropic().squaredLength();
        DoubleVector x = fromArray(SPECIES, points[0], j);
        DoubleVector y = fromArray(SPECIES, points[1], j);
        DoubleVector z = fromArray(SPECIES, points[2], j);
        DoubleVector atOrigin = z.fma(z, y.fma(y, x.mul(x))).mul(scale).add(1.0);
        for (int at = 0, own = 0; at < end; at += LANES, own += 4) {
            DoubleVector q = x.fma(broadcast(SPECIES, 2 * scale * places[own]), atOrigin.add(scale * places[own + 3]));
            q = y.fma(broadcast(SPECIES, 2 * scale * places[own + 1]), q);
            q = z.fma(broadcast(SPECIES, 2 * scale * places[own + 2]), q);
            q.intoArray(latest, qs + at);
            q.intoArray(latest, powers + at);
        }
        profile.raise(latest, powers, powers + end);
        return j;
    }
}
