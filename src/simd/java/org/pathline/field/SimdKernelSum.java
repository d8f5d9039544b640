package org.pathline.field;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Room;

/** Takes one vector of points at a time through all the centres, so that its sums stay in registers. */
final class SimdKernelSum extends KernelSum {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_512;
    private static final int LANES = SPECIES.length();
    private static final int STRIDE = 8;
    private static final Room ROOM = new Room();

    private final int terms = centres[0].length;
    private final double[][] p = {padded(points, 0), padded(points, 1), padded(points, 2)};
    // For each centre in turn: c, w, |c|^2 and -c.w.
    private final double[] packed = new double[STRIDE * terms];
    // For each centre in turn, a vector each of 1 + s / L^2, its power, x.w and B at the latest points.
    private final double[] latest = ROOM.get(Room.ALIGNED + 4 * LANES * terms);

    SimdKernelSum(double[][] centres, double[][] weights, double[][] points) {
        super(centres, weights, points);
        double[] c = new double[3];
        double[] w = new double[3];
        for (int n = 0; n < terms; n++) {
            KernelPoints.read(centres, n, c);
            KernelPoints.read(weights, n, w);
            for (int axis = 0; axis < 3; axis++) {
                packed[STRIDE * n + axis] = c[axis];
                packed[STRIDE * n + 3 + axis] = w[axis];
            }
            packed[STRIDE * n + 6] = c[0] * c[0] + c[1] * c[1] + c[2] * c[2];
            packed[STRIDE * n + 7] = -(c[0] * w[0] + c[1] * w[1] + c[2] * w[2]);
        }
    }

    @Override
    double[][] moments(KernelProfile profile) {
        return trimmed(momentsAndPotential(profile), 0, 4);
    }

    @Override
    double[] potential(KernelProfile profile) {
        return trimmed(momentsAndPotential(profile), 4, 1)[0];
    }

    @Override
    GradientMoments gradientMoments(KernelProfile profile, KernelProfile slopeProfile) {
        double[][] velocity = Columns.zeros(5, count + LANES);
        double[][] slopes = Columns.zeros(4, count + LANES);
        double[][][] rows = new double[points.length][][];
        Arrays.setAll(rows, i -> Columns.zeros(3, count + LANES));
        for (int j = 0; j < count; j += LANES) {
            sum(profile, velocity, j);
            sumSlopes(slopeProfile, slopes, j);
            for (int i = 0; i < rows.length; i++) {
                sumRow(i, rows[i], j);
            }
        }
        Arrays.setAll(rows, i -> trimmed(rows[i], 0, 3));
        return new GradientMoments(trimmed(velocity, 0, 4), trimmed(slopes, 0, 4), rows);
    }

    private double[][] momentsAndPotential(KernelProfile profile) {
        double[][] sums = Columns.zeros(5, count + LANES);
        for (int j = 0; j < count; j += LANES) {
            sum(profile, sums, j);
        }
        return sums;
    }

    private void sum(KernelProfile profile, double[][] sums, int j) {
        double scale = 1 / profile.isotropic().squaredLength();
        int whole = profile.wholePower();
        DoubleVector x = fromArray(SPECIES, p[0], j);
        DoubleVector y = fromArray(SPECIES, p[1], j);
        DoubleVector z = fromArray(SPECIES, p[2], j);
        DoubleVector atOrigin = z.fma(z, y.fma(y, x.mul(x))).mul(scale).add(1.0);
        DoubleVector a0 = broadcast(SPECIES, profile.isotropic().c0());
        DoubleVector a1 = broadcast(SPECIES, profile.isotropic().c1());
        DoubleVector a2 = broadcast(SPECIES, profile.isotropic().c2());
        DoubleVector b0 = broadcast(SPECIES, profile.radial().c0());
        DoubleVector b1 = broadcast(SPECIES, profile.radial().c1());
        DoubleVector b2 = broadcast(SPECIES, profile.radial().c2());
        DoubleVector sumX = zero(SPECIES);
        DoubleVector sumY = zero(SPECIES);
        DoubleVector sumZ = zero(SPECIES);
        DoubleVector radial = zero(SPECIES);
        DoubleVector potential = zero(SPECIES);
        for (int n = 0; n < terms; n++) {
            int at = STRIDE * n;
            int kept = Room.ALIGNED + 4 * LANES * n;
            DoubleVector q = x.fma(broadcast(SPECIES, -2 * scale * packed[at]), atOrigin.add(scale * packed[at + 6]));
            q = y.fma(broadcast(SPECIES, -2 * scale * packed[at + 1]), q);
            q = z.fma(broadcast(SPECIES, -2 * scale * packed[at + 2]), q);
            DoubleVector product = broadcast(SPECIES, 1.0);
            if (whole >= 8) {
                DoubleVector second = q.mul(q);
                DoubleVector fourth = second.mul(second);
                product = fourth.mul(fourth);
            }
            for (int k = whole >= 8 ? 8 : 0; k < whole; k++) {
                product = product.mul(q);
            }
            DoubleVector power = broadcast(SPECIES, 1.0).div(q.sqrt().mul(product));
            DoubleVector wX = broadcast(SPECIES, packed[at + 3]);
            DoubleVector wY = broadcast(SPECIES, packed[at + 4]);
            DoubleVector wZ = broadcast(SPECIES, packed[at + 5]);
            DoubleVector along = z.fma(wZ, y.fma(wY, x.fma(wX, broadcast(SPECIES, packed[at + 7]))));
            DoubleVector a = a2.fma(q, a1).fma(q, a0).mul(power);
            DoubleVector b = b2.fma(q, b1).fma(q, b0).mul(power);
            DoubleVector projected = b.mul(along);
            sumX = projected.fma(broadcast(SPECIES, -packed[at]), a.fma(wX, sumX));
            sumY = projected.fma(broadcast(SPECIES, -packed[at + 1]), a.fma(wY, sumY));
            sumZ = projected.fma(broadcast(SPECIES, -packed[at + 2]), a.fma(wZ, sumZ));
            radial = radial.add(projected);
            potential = a.fma(along, potential);
            q.intoArray(latest, kept);
            power.intoArray(latest, kept + LANES);
            along.intoArray(latest, kept + 2 * LANES);
            b.intoArray(latest, kept + 3 * LANES);
        }
        sumX.intoArray(sums[0], j);
        sumY.intoArray(sums[1], j);
        sumZ.intoArray(sums[2], j);
        radial.intoArray(sums[3], j);
        potential.intoArray(sums[4], j);
    }

    /** Leaves 2A' in place of the first of the latest vectors, and 2B' (x.w) in place of the second. */
    private void sumSlopes(KernelProfile profile, double[][] sums, int j) {
        DoubleVector a0 = broadcast(SPECIES, profile.isotropic().c0());
        DoubleVector a1 = broadcast(SPECIES, profile.isotropic().c1());
        DoubleVector a2 = broadcast(SPECIES, profile.isotropic().c2());
        DoubleVector b0 = broadcast(SPECIES, profile.radial().c0());
        DoubleVector b1 = broadcast(SPECIES, profile.radial().c1());
        DoubleVector b2 = broadcast(SPECIES, profile.radial().c2());
        DoubleVector sumX = zero(SPECIES);
        DoubleVector sumY = zero(SPECIES);
        DoubleVector sumZ = zero(SPECIES);
        DoubleVector radial = zero(SPECIES);
        for (int n = 0; n < terms; n++) {
            int at = STRIDE * n;
            int kept = Room.ALIGNED + 4 * LANES * n;
            DoubleVector q = fromArray(SPECIES, latest, kept);
            DoubleVector power = fromArray(SPECIES, latest, kept + LANES);
            DoubleVector a = a2.fma(q, a1).fma(q, a0).mul(power);
            DoubleVector b = b2.fma(q, b1).fma(q, b0).mul(power);
            DoubleVector projected = b.mul(fromArray(SPECIES, latest, kept + 2 * LANES));
            DoubleVector minus = projected.neg();
            sumX = minus.fma(broadcast(SPECIES, packed[at]), a.fma(broadcast(SPECIES, packed[at + 3]), sumX));
            sumY = minus.fma(broadcast(SPECIES, packed[at + 1]), a.fma(broadcast(SPECIES, packed[at + 4]), sumY));
            sumZ = minus.fma(broadcast(SPECIES, packed[at + 2]), a.fma(broadcast(SPECIES, packed[at + 5]), sumZ));
            radial = radial.add(projected);
            a.intoArray(latest, kept);
            projected.intoArray(latest, kept + LANES);
        }
        sumX.intoArray(sums[0], j);
        sumY.intoArray(sums[1], j);
        sumZ.intoArray(sums[2], j);
        radial.intoArray(sums[3], j);
    }

    /** Row i of the sum of r w' - t c'. */
    private void sumRow(int i, double[][] row, int j) {
        DoubleVector point = fromArray(SPECIES, p[i], j);
        DoubleVector sumX = zero(SPECIES);
        DoubleVector sumY = zero(SPECIES);
        DoubleVector sumZ = zero(SPECIES);
        for (int n = 0; n < terms; n++) {
            int at = STRIDE * n;
            int kept = Room.ALIGNED + 4 * LANES * n;
            DoubleVector offset = point.sub(packed[at + i]);
            DoubleVector r = offset.mul(fromArray(SPECIES, latest, kept + 3 * LANES));
            DoubleVector minusT = fromArray(SPECIES, latest, kept)
                    .fma(broadcast(SPECIES, packed[at + 3 + i]), offset.mul(fromArray(SPECIES, latest, kept + LANES)))
                    .neg();
            sumX = minusT.fma(broadcast(SPECIES, packed[at]), r.fma(broadcast(SPECIES, packed[at + 3]), sumX));
            sumY = minusT.fma(broadcast(SPECIES, packed[at + 1]), r.fma(broadcast(SPECIES, packed[at + 4]), sumY));
            sumZ = minusT.fma(broadcast(SPECIES, packed[at + 2]), r.fma(broadcast(SPECIES, packed[at + 5]), sumZ));
        }
        sumX.intoArray(row[0], j);
        sumY.intoArray(row[1], j);
        sumZ.intoArray(row[2], j);
    }

    private double[] padded(double[][] table, int axis) {
        return axis < table.length ? Arrays.copyOf(table[axis], count + LANES) : new double[count + LANES];
    }

    private double[][] trimmed(double[][] table, int first, int columns) {
        double[][] trimmed = new double[columns][];
        Arrays.setAll(trimmed, column -> Arrays.copyOf(table[first + column], count));
        return trimmed;
    }
}
