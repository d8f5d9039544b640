package org.pathline.field;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Takes one vector of points at a time through all the centres, so that its sums stay in registers. */
final class SimdKernelSum extends KernelSum {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    private final int terms = centres[0].length;
    private final double[][] c = spatial(centres, terms);
    private final double[][] w = spatial(weights, terms);
    private final double[][] p = spatial(points, count + LANES);
    // Of each centre: |c|^2 and -c.w.
    private final double[] squared = new double[terms];
    private final double[] alongAtOrigin = new double[terms];
    // These hold a vector for each centre: 1 + s / L^2, its power, and x.w.
    private final double[] q = new double[terms * LANES];
    private final double[] power = new double[q.length];
    private final double[] along = new double[q.length];

    SimdKernelSum(double[][] centres, double[][] weights, double[][] points) {
        super(centres, weights, points);
        for (int n = 0; n < terms; n++) {
            squared[n] = c[0][n] * c[0][n] + c[1][n] * c[1][n] + c[2][n] * c[2][n];
            alongAtOrigin[n] = -(c[0][n] * w[0][n] + c[1][n] * w[1][n] + c[2][n] * w[2][n]);
        }
    }

    @Override
    double[][] moments(KernelProfile profile) {
        Moments sum = new Moments(profile, q, power, along);
        for (int j = 0; j < count; j += LANES) {
            measure(profile, j);
            sum.add(j);
        }
        return trimmed(sum.sums);
    }

    @Override
    double[] potential(KernelProfile profile) {
        double[] sum = new double[count + LANES];
        for (int j = 0; j < count; j += LANES) {
            measure(profile, j);
            addPotential(profile.isotropic(), sum, j);
        }
        return Arrays.copyOf(sum, count);
    }

    @Override
    GradientMoments gradientMoments(KernelProfile profile, KernelProfile slopeProfile) {
        Moments velocity = new Moments(profile, new double[q.length], new double[q.length], new double[q.length]);
        Moments slopes = new Moments(slopeProfile, q, power, along);
        double[][][] rows = new double[points.length][][];
        Arrays.setAll(rows, i -> table(3));
        for (int j = 0; j < count; j += LANES) {
            measure(profile, j);
            velocity.add(j);
            slopes.add(j);
            for (int i = 0; i < points.length; i++) {
                addRow(i, velocity, slopes, rows[i], j);
            }
        }
        Arrays.setAll(rows, i -> trimmed(rows[i]));
        return new GradientMoments(trimmed(velocity.sums), trimmed(slopes.sums), rows);
    }

    private void measure(KernelProfile profile, int j) {
        double scale = 1 / profile.isotropic().squaredLength();
        DoubleVector x = fromArray(SPECIES, p[0], j);
        DoubleVector y = fromArray(SPECIES, p[1], j);
        DoubleVector z = fromArray(SPECIES, p[2], j);
        DoubleVector atOrigin = z.fma(z, y.fma(y, x.mul(x))).mul(scale).add(1.0);
        for (int n = 0; n < terms; n++) {
            DoubleVector sum = x.fma(broadcast(SPECIES, -2 * scale * c[0][n]), atOrigin.add(scale * squared[n]));
            sum = y.fma(broadcast(SPECIES, -2 * scale * c[1][n]), sum);
            z.fma(broadcast(SPECIES, -2 * scale * c[2][n]), sum).intoArray(q, n * LANES);
            sum = x.fma(broadcast(SPECIES, w[0][n]), broadcast(SPECIES, alongAtOrigin[n]));
            sum = y.fma(broadcast(SPECIES, w[1][n]), sum);
            z.fma(broadcast(SPECIES, w[2][n]), sum).intoArray(along, n * LANES);
        }
        SimdKernelLoops.power(profile.wholePower(), q, power, 0, q.length);
    }

    private void addPotential(RadialTerm term, double[] potential, int j) {
        DoubleVector c0 = broadcast(SPECIES, term.c0());
        DoubleVector c1 = broadcast(SPECIES, term.c1());
        DoubleVector c2 = broadcast(SPECIES, term.c2());
        DoubleVector sum = zero(SPECIES);
        for (int at = 0; at < q.length; at += LANES) {
            DoubleVector base = fromArray(SPECIES, q, at);
            DoubleVector a = c2.fma(base, c1).fma(base, c0).mul(fromArray(SPECIES, power, at));
            sum = a.fma(fromArray(SPECIES, along, at), sum);
        }
        sum.intoArray(potential, j);
    }

    /** Row i of the sum of r w' - t c'. */
    private void addRow(int i, Moments velocity, Moments slopes, double[][] row, int j) {
        DoubleVector point = fromArray(SPECIES, p[i], j);
        DoubleVector x = zero(SPECIES);
        DoubleVector y = zero(SPECIES);
        DoubleVector z = zero(SPECIES);
        for (int n = 0; n < terms; n++) {
            DoubleVector offset = point.sub(c[i][n]);
            DoubleVector r = offset.mul(fromArray(SPECIES, velocity.radial, n * LANES));
            DoubleVector minusT = fromArray(SPECIES, slopes.isotropic, n * LANES)
                    .fma(broadcast(SPECIES, w[i][n]), offset.mul(fromArray(SPECIES, slopes.radialAlong, n * LANES)))
                    .neg();
            x = minusT.fma(broadcast(SPECIES, c[0][n]), r.fma(broadcast(SPECIES, w[0][n]), x));
            y = minusT.fma(broadcast(SPECIES, c[1][n]), r.fma(broadcast(SPECIES, w[1][n]), y));
            z = minusT.fma(broadcast(SPECIES, c[2][n]), r.fma(broadcast(SPECIES, w[2][n]), z));
        }
        x.intoArray(row[0], j);
        y.intoArray(row[1], j);
        z.intoArray(row[2], j);
    }

    private static double[][] spatial(double[][] table, int length) {
        return new double[][] {
            Arrays.copyOf(table[0], length),
            Arrays.copyOf(table[1], length),
            table.length == 3 ? Arrays.copyOf(table[2], length) : new double[length]
        };
    }

    private double[][] table(int columns) {
        double[][] table = new double[columns][];
        Arrays.setAll(table, column -> new double[count + LANES]);
        return table;
    }

    private double[][] trimmed(double[][] table) {
        Arrays.setAll(table, column -> Arrays.copyOf(table[column], count));
        return table;
    }

    /** The moments of one profile. */
    private final class Moments {
        // A, B and B (x.w) at the latest points. They may take the place of what they are made from.
        final double[] isotropic;
        final double[] radial;
        final double[] radialAlong;
        final double[][] sums = table(4);
        private final KernelProfile profile;

        Moments(KernelProfile profile, double[] isotropic, double[] radial, double[] radialAlong) {
            this.profile = profile;
            this.isotropic = isotropic;
            this.radial = radial;
            this.radialAlong = radialAlong;
        }

        void add(int j) {
            DoubleVector a0 = broadcast(SPECIES, profile.isotropic().c0());
            DoubleVector a1 = broadcast(SPECIES, profile.isotropic().c1());
            DoubleVector a2 = broadcast(SPECIES, profile.isotropic().c2());
            DoubleVector b0 = broadcast(SPECIES, profile.radial().c0());
            DoubleVector b1 = broadcast(SPECIES, profile.radial().c1());
            DoubleVector b2 = broadcast(SPECIES, profile.radial().c2());
            DoubleVector x = zero(SPECIES);
            DoubleVector y = zero(SPECIES);
            DoubleVector z = zero(SPECIES);
            DoubleVector total = zero(SPECIES);
            for (int n = 0; n < terms; n++) {
                DoubleVector base = fromArray(SPECIES, q, n * LANES);
                DoubleVector factor = fromArray(SPECIES, power, n * LANES);
                DoubleVector a = a2.fma(base, a1).fma(base, a0).mul(factor);
                DoubleVector b = b2.fma(base, b1).fma(base, b0).mul(factor);
                DoubleVector projected = b.mul(fromArray(SPECIES, along, n * LANES));
                a.intoArray(isotropic, n * LANES);
                b.intoArray(radial, n * LANES);
                projected.intoArray(radialAlong, n * LANES);
                total = total.add(projected);
                DoubleVector minus = projected.neg();
                x = minus.fma(broadcast(SPECIES, c[0][n]), a.fma(broadcast(SPECIES, w[0][n]), x));
                y = minus.fma(broadcast(SPECIES, c[1][n]), a.fma(broadcast(SPECIES, w[1][n]), y));
                z = minus.fma(broadcast(SPECIES, c[2][n]), a.fma(broadcast(SPECIES, w[2][n]), z));
            }
            x.intoArray(sums[0], j);
            y.intoArray(sums[1], j);
            z.intoArray(sums[2], j);
            total.intoArray(sums[3], j);
        }
    }
}
