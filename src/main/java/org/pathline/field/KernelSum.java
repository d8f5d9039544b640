package org.pathline.field;

import java.util.Arrays;
import org.pathline.numerics.RowOps;

/**
 * Sums over centres c with weights w, at points p; all tables are indexed [axis][point]. Wherever x = p - c is a
 * factor, p is taken out of the sum, which leaves multiples of rows to add.
 */
final class KernelSum {
    private final double[][] centres;
    private final double[][] weights;
    private final double[][] points;
    private final int count;
    private final double[] centre = new double[3];
    private final double[] weight = new double[3];

    KernelSum(double[][] centres, double[][] weights, double[][] points) {
        this.centres = centres;
        this.weights = weights;
        this.points = points;
        count = points[0].length;
    }

    /** The sum of A w + B (x.w) x. */
    double[][] vectors(KernelProfile profile) {
        KernelPoints seen = new KernelPoints(profile, points);
        VectorSum sum = new VectorSum(profile);
        for (int n = 0; n < centres[0].length; n++) {
            sum.add(centreOn(n, seen));
        }
        return sum.total();
    }

    /** The sum of A x.w, whose gradient the vectors are if the kernel is curl-free. */
    double[] potential(KernelProfile profile) {
        KernelPoints seen = new KernelPoints(profile, points);
        double[] isotropic = new double[count];
        double[] sum = new double[count];
        for (int n = 0; n < centres[0].length; n++) {
            centreOn(n, seen);
            setValue(profile.isotropic(), seen.q, seen.power, isotropic);
            RowOps.addProduct(sum, isotropic, seen.along, count);
        }
        return sum;
    }

    /** The vectors, and their gradient t x' + r w' + B (x.w) I, with t = 2A' w + 2B' (x.w) x and r = B x. */
    FieldValues withGradient(KernelProfile profile) {
        int dimensions = points.length;
        KernelProfile lowered = profile.lowered();
        KernelPoints seen = new KernelPoints(lowered, points);
        VectorSum velocity = new VectorSum(lowered);
        VectorSum slopes = new VectorSum(profile.slopes());
        double[][][] rows = new double[dimensions][3][count];
        double[] t = new double[count];
        double[] r = new double[count];
        for (int n = 0; n < centres[0].length; n++) {
            velocity.add(centreOn(n, seen));
            slopes.add(seen);
            for (int i = 0; i < dimensions; i++) {
                factors(points[i], centre[i], weight[i], slopes.isotropic, slopes.radialAlong, velocity.radial, t, r);
                addPair(rows[i], r, t);
            }
        }
        double[][] sumOfT = slopes.total();
        double[][] gradient = new double[dimensions * dimensions][];
        for (int i = 0; i < dimensions; i++) {
            RowOps.addScaled(rows[i][i], 1, velocity.radialSum, 0, count);
            for (int j = 0; j < dimensions; j++) {
                RowOps.addProduct(rows[i][j], sumOfT[i], points[j], count);
                gradient[i * dimensions + j] = rows[i][j];
            }
        }
        return new FieldValues(velocity.total(), gradient);
    }

    private KernelPoints centreOn(int n, KernelPoints seen) {
        KernelPoints.read(centres, n, centre);
        KernelPoints.read(weights, n, weight);
        seen.centreOn(centre, weight, 0);
        return seen;
    }

    /** Adds w times one row, less c times another, to the three components of a sum. */
    private void addPair(double[][] sum, double[] ofWeight, double[] ofCentre) {
        RowOps.addPair(
                sum[0],
                sum[1],
                sum[2],
                ofWeight,
                weight[0],
                weight[1],
                weight[2],
                ofCentre,
                -centre[0],
                -centre[1],
                -centre[2],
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

    /** A running sum of A w + B (x.w) x. */
    private final class VectorSum {
        // A, B and B (x.w) of the latest centre.
        final double[] isotropic = new double[count];
        final double[] radial = new double[count];
        final double[] radialAlong = new double[count];
        final double[] radialSum = new double[count];

        private final double[][] sum = {new double[count], new double[count], new double[count]};
        private final KernelProfile profile;

        VectorSum(KernelProfile profile) {
            this.profile = profile;
        }

        void add(KernelPoints seen) {
            setValue(profile.isotropic(), seen.q, seen.power, isotropic);
            setValue(profile.radial(), seen.q, seen.power, radial);
            project(radial, seen.along, radialAlong, radialSum);
            addPair(sum, isotropic, radialAlong);
        }

        double[][] total() {
            for (int axis = 0; axis < points.length; axis++) {
                RowOps.addProduct(sum[axis], radialSum, points[axis], count);
            }
            return Arrays.copyOf(sum, points.length);
        }
    }
}
