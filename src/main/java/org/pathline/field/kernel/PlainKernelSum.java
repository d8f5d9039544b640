package org.pathline.field.kernel;

import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;

/** Takes one centre at a time to all the points, in loops that the JIT vectorises by itself. */
final class PlainKernelSum extends KernelSum {
    private final double[] centre = new double[3];
    private final double[] weight = new double[3];

    PlainKernelSum(Stretch stretch, double[][] centres, double[][] weights, double[][] points) {
        super(stretch, centres, weights, points);
    }

    @Override
    double[][] moments(KernelProfile profile) {
        KernelPoints seen = new KernelPoints(profile, shrunkPoints);
        VectorSum sum = new VectorSum(profile);
        double[] potential = new double[count];
        for (int at = 0; at < terms.length; at += STRIDE) {
            sum.add(at, centreOn(at, seen));
            RowOps.addProduct(potential, sum.isotropic, seen.along, count);
        }
        return Columns.beside(sum.moments, new double[][] {potential});
    }

    @Override
    GradientMoments gradientMoments(KernelProfile profile, KernelProfile slopes) {
        KernelPoints seen = new KernelPoints(profile, shrunkPoints);
        VectorSum velocity = new VectorSum(profile);
        double[] ofWeight = new double[count];
        double[] ofOffset = new double[count];
        double[][] sumOfT = new double[points.length][count];
        double[][][] rows = new double[points.length][3][count];
        double[] t = new double[count];
        double[] r = new double[count];
        for (int at = 0; at < terms.length; at += STRIDE) {
            velocity.add(at, centreOn(at, seen));
            setValue(slopes.isotropic(), seen.q, seen.power, ofWeight);
            setValue(slopes.radial(), seen.q, seen.power, ofOffset);
            RowOps.multiply(ofOffset, ofOffset, seen.along, count);
            for (int i = 0; i < points.length; i++) {
                factors(
                        points[i],
                        -terms[at + C + i],
                        terms[at + W_OVER_D + i],
                        ofWeight,
                        ofOffset,
                        velocity.radial,
                        t,
                        r);
                RowOps.addScaled(sumOfT[i], 1, t, 0, count);
                addPair(rows[i], r, at + W, t, at + DC);
            }
        }
        return new GradientMoments(velocity.moments, sumOfT, rows);
    }

    private KernelPoints centreOn(int at, KernelPoints seen) {
        KernelPoints.read(shrunkCentres, at / STRIDE, centre);
        System.arraycopy(terms, at + W_OVER_S, weight, 0, weight.length);
        seen.centreOn(centre, weight, 0);
        return seen;
    }

    /** Adds two rows to the three components of a sum, each times the vector that starts at some term. */
    private void addPair(double[][] sum, double[] p, int ofP, double[] q, int ofQ) {
        RowOps.addPair(
                sum[0],
                sum[1],
                sum[2],
                p,
                terms[ofP],
                terms[ofP + 1],
                terms[ofP + 2],
                q,
                terms[ofQ],
                terms[ofQ + 1],
                terms[ofQ + 2],
                0,
                count);
    }

    private static void setValue(RadialTerm term, double[] q, double[] power, double[] value) {
        double c0 = term.c0();
        double c1 = term.c1();
        double c2 = term.c2();
        for (int j = 0; j < value.length; j++) {
            value[j] = power[j] * Math.fma(Math.fma(c2, q[j], c1), q[j], c0);
        }
    }

    private static void project(double[] value, double[] along, double[] product, double[] sum) {
        for (int j = 0; j < sum.length; j++) {
            product[j] = value[j] * along[j];
            sum[j] += product[j];
        }
    }

    private static void factors(
            double[] p, double c, double w, double[] ofWeight, double[] ofOffset, double[] b, double[] t, double[] r) {
        for (int j = 0; j < p.length; j++) {
            double x = p[j] - c;
            t[j] = Math.fma(w, ofWeight[j], x * ofOffset[j]);
            r[j] = x * b[j];
        }
    }

    /** A running sum of A w / D + B (x.w) x. */
    private final class VectorSum {
        // A, B and B (x.w) of the latest centre.
        final double[] isotropic = new double[count];
        final double[] radial = new double[count];
        final double[] radialAlong = new double[count];
        final double[][] moments = Columns.zeros(4, count);
        private final KernelProfile profile;

        VectorSum(KernelProfile profile) {
            this.profile = profile;
        }

        void add(int at, KernelPoints seen) {
            setValue(profile.isotropic(), seen.q, seen.power, isotropic);
            setValue(profile.radial(), seen.q, seen.power, radial);
            project(radial, seen.along, radialAlong, moments[3]);
            addPair(moments, isotropic, at + W_OVER_D, radialAlong, at + C);
        }
    }
}
