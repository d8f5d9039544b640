package org.pathline.field.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.pathline.numerics.Registers.LANES;
import static org.pathline.numerics.Registers.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.pathline.numerics.Columns;

/** Takes one vector of points at a time through all the centres, so that its sums stay in registers. */
final class SimdKernelSum extends KernelSum {
    private final VectorPowers seen = new VectorPowers(shrunkCentres, shrunkPoints);
    private final double[][] p = VectorPowers.padded(points);
    private final int end = seen.end;
    // Holds four tables for the latest points: q, its power, x.w and B.
    private final double[] latest = seen.latest;
    private final int qs = seen.qs;
    private final int powers = seen.powers;
    private final int alongs = powers + end;
    private final int radials = alongs + end;

    SimdKernelSum(Stretch stretch, double[][] centres, double[][] weights, double[][] points) {
        super(stretch, centres, weights, points);
    }

    @Override
    double[][] moments(KernelProfile profile) {
        double[][] sums = Columns.zeros(5, p[0].length);
        for (int j = 0; j < count; j += LANES) {
            sum(profile, sums, seen.find(profile, j));
        }
        return trimmed(sums, 0, 5);
    }

    @Override
    GradientMoments gradientMoments(KernelProfile profile, KernelProfile slopes) {
        double[][] velocity = Columns.zeros(5, p[0].length);
        double[][] sums = Columns.zeros(12, p[0].length);
        for (int j = 0; j < count; j += LANES) {
            int first = seen.find(profile, j);
            sum(profile, velocity, first);
            sumGradient(slopes, sums, first);
        }
        double[][][] rows = new double[points.length][][];
        Arrays.setAll(rows, i -> trimmed(sums, 3 * i, 3));
        return new GradientMoments(trimmed(velocity, 0, 4), trimmed(sums, 9, 3), rows);
    }

    private void sum(KernelProfile profile, double[][] sums, int j) {
        DoubleVector x = fromArray(SPECIES, seen.points[0], j);
        DoubleVector y = fromArray(SPECIES, seen.points[1], j);
        DoubleVector z = fromArray(SPECIES, seen.points[2], j);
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
        for (int at = 0, own = 0; at < end; at += LANES, own += STRIDE) {
            DoubleVector q = fromArray(SPECIES, latest, qs + at);
            DoubleVector power = fromArray(SPECIES, latest, powers + at);
            DoubleVector along =
                    x.fma(broadcast(SPECIES, terms[own + W_OVER_S]), broadcast(SPECIES, terms[own + W_OVER_S + 3]));
            along = z.fma(
                    broadcast(SPECIES, terms[own + W_OVER_S + 2]),
                    y.fma(broadcast(SPECIES, terms[own + W_OVER_S + 1]), along));
            DoubleVector a = a2.fma(q, a1).fma(q, a0).mul(power);
            DoubleVector b = b2.fma(q, b1).fma(q, b0).mul(power);
            DoubleVector projected = b.mul(along);
            sumX = projected.fma(
                    broadcast(SPECIES, terms[own + C]), a.fma(broadcast(SPECIES, terms[own + W_OVER_D]), sumX));
            sumY = projected.fma(
                    broadcast(SPECIES, terms[own + C + 1]), a.fma(broadcast(SPECIES, terms[own + W_OVER_D + 1]), sumY));
            sumZ = projected.fma(
                    broadcast(SPECIES, terms[own + C + 2]), a.fma(broadcast(SPECIES, terms[own + W_OVER_D + 2]), sumZ));
            radial = radial.add(projected);
            potential = a.fma(along, potential);
            along.intoArray(latest, alongs + at);
            b.intoArray(latest, radials + at);
        }
        sumX.intoArray(sums[0], j);
        sumY.intoArray(sums[1], j);
        sumZ.intoArray(sums[2], j);
        radial.intoArray(sums[3], j);
        potential.intoArray(sums[4], j);
    }

    /** The nine entries of the sum of r w' - t (Dc)', and then the sum of t. */
    private void sumGradient(KernelProfile profile, double[][] sums, int j) {
        DoubleVector x = fromArray(SPECIES, p[0], j);
        DoubleVector y = fromArray(SPECIES, p[1], j);
        DoubleVector z = fromArray(SPECIES, p[2], j);
        DoubleVector a0 = broadcast(SPECIES, profile.isotropic().c0());
        DoubleVector a1 = broadcast(SPECIES, profile.isotropic().c1());
        DoubleVector a2 = broadcast(SPECIES, profile.isotropic().c2());
        DoubleVector b0 = broadcast(SPECIES, profile.radial().c0());
        DoubleVector b1 = broadcast(SPECIES, profile.radial().c1());
        DoubleVector b2 = broadcast(SPECIES, profile.radial().c2());
        DoubleVector xx = zero(SPECIES);
        DoubleVector xy = zero(SPECIES);
        DoubleVector xz = zero(SPECIES);
        DoubleVector yx = zero(SPECIES);
        DoubleVector yy = zero(SPECIES);
        DoubleVector yz = zero(SPECIES);
        DoubleVector zx = zero(SPECIES);
        DoubleVector zy = zero(SPECIES);
        DoubleVector zz = zero(SPECIES);
        DoubleVector sumX = zero(SPECIES);
        DoubleVector sumY = zero(SPECIES);
        DoubleVector sumZ = zero(SPECIES);

        for (int at = 0, own = 0; at < end; at += LANES, own += STRIDE) {
            DoubleVector q = fromArray(SPECIES, latest, qs + at);
            DoubleVector power = fromArray(SPECIES, latest, powers + at);
            DoubleVector ofWeight = a2.fma(q, a1).fma(q, a0).mul(power);
            DoubleVector ofOffset = b2.fma(q, b1).fma(q, b0).mul(power).mul(fromArray(SPECIES, latest, alongs + at));
            DoubleVector b = fromArray(SPECIES, latest, radials + at);
            DoubleVector minusX = broadcast(SPECIES, terms[own + DC]);
            DoubleVector minusY = broadcast(SPECIES, terms[own + DC + 1]);
            DoubleVector minusZ = broadcast(SPECIES, terms[own + DC + 2]);
            DoubleVector wX = broadcast(SPECIES, terms[own + W]);
            DoubleVector wY = broadcast(SPECIES, terms[own + W + 1]);
            DoubleVector wZ = broadcast(SPECIES, terms[own + W + 2]);
            DoubleVector offsetX = x.add(broadcast(SPECIES, terms[own + C]));
            DoubleVector rX = offsetX.mul(b);
            DoubleVector tX = broadcast(SPECIES, terms[own + W_OVER_D]).fma(ofWeight, offsetX.mul(ofOffset));
            sumX = sumX.add(tX);
            xx = tX.fma(minusX, rX.fma(wX, xx));
            xy = tX.fma(minusY, rX.fma(wY, xy));
            xz = tX.fma(minusZ, rX.fma(wZ, xz));
            DoubleVector offsetY = y.add(broadcast(SPECIES, terms[own + C + 1]));
            DoubleVector rY = offsetY.mul(b);
            DoubleVector tY = broadcast(SPECIES, terms[own + W_OVER_D + 1]).fma(ofWeight, offsetY.mul(ofOffset));
            sumY = sumY.add(tY);
            yx = tY.fma(minusX, rY.fma(wX, yx));
            yy = tY.fma(minusY, rY.fma(wY, yy));
            yz = tY.fma(minusZ, rY.fma(wZ, yz));
            DoubleVector offsetZ = z.add(broadcast(SPECIES, terms[own + C + 2]));
            DoubleVector rZ = offsetZ.mul(b);
            DoubleVector tZ = broadcast(SPECIES, terms[own + W_OVER_D + 2]).fma(ofWeight, offsetZ.mul(ofOffset));
            sumZ = sumZ.add(tZ);
            zx = tZ.fma(minusX, rZ.fma(wX, zx));
            zy = tZ.fma(minusY, rZ.fma(wY, zy));
            zz = tZ.fma(minusZ, rZ.fma(wZ, zz));
        }
        xx.intoArray(sums[0], j);
        xy.intoArray(sums[1], j);
        xz.intoArray(sums[2], j);
        yx.intoArray(sums[3], j);
        yy.intoArray(sums[4], j);
        yz.intoArray(sums[5], j);
        zx.intoArray(sums[6], j);
        zy.intoArray(sums[7], j);
        zz.intoArray(sums[8], j);
        sumX.intoArray(sums[9], j);
        sumY.intoArray(sums[10], j);
        sumZ.intoArray(sums[11], j);
    }

    private double[][] trimmed(double[][] table, int first, int columns) {
        double[][] trimmed = new double[columns][];
        Arrays.setAll(trimmed, k -> count < LANES ? Arrays.copyOf(table[first + k], count) : table[first + k]);
        return trimmed;
    }
}
