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

    /** With three axes, and padded to whole vectors. */
    final double[][] points = new double[3][];

    /** The length of a table. */
    final int end;

    /** -c and |c|^2. */
    final double[] places;

    /** Holds the tables of q and of its power for the latest points, and has room for two more. */
    final double[] latest;

    final int qs = ThreadBuffer.ALIGNED;
    final int powers;

    VectorPowers(double[][] centres, double[][] given) {
        int length = given[0].length + LANES;
        for (int axis = 0; axis < 3; axis++) {
            points[axis] = axis < given.length ? Arrays.copyOf(given[axis], length) : new double[length];
        }
        end = LANES * centres[0].length;
        places = new double[end];
        latest = BUFFER.get(ThreadBuffer.ALIGNED + 4 * end);
        powers = qs + end;
        for (int axis = 0; axis < centres.length; axis++) {
            pack(axis, centres[axis]);
        }
    }

    private void pack(int axis, double[] c) {
        for (int n = 0; n < c.length; n++) {
            places[LANES * n + axis] = -c[n];
            places[LANES * n + 3] += c[n] * c[n];
        }
    }

    /** For the vector of points that starts at an index. */
    void find(KernelProfile profile, int j) {
        double scale = 1 / profile.isotropic().squaredLength();
        DoubleVector x = fromArray(SPECIES, points[0], j);
        DoubleVector y = fromArray(SPECIES, points[1], j);
        DoubleVector z = fromArray(SPECIES, points[2], j);
        DoubleVector atOrigin = z.fma(z, y.fma(y, x.mul(x))).mul(scale).add(1.0);
        for (int at = 0; at < end; at += LANES) {
            DoubleVector q = x.fma(broadcast(SPECIES, 2 * scale * places[at]), atOrigin.add(scale * places[at + 3]));
            q = y.fma(broadcast(SPECIES, 2 * scale * places[at + 1]), q);
            q = z.fma(broadcast(SPECIES, 2 * scale * places[at + 2]), q);
            q.intoArray(latest, qs + at);
            q.intoArray(latest, powers + at);
        }
        profile.raise(latest, powers, powers + end);
    }
}
