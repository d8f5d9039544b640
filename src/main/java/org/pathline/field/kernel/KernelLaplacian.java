package org.pathline.field.kernel;

import java.util.Arrays;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;

/**
 * The Laplacian of a sum of kernel columns A w + B (x.w) x, in the coordinates of a {@link Stretch} S. There it is the
 * sum of D_jk d/dx_j d/dx_k, with D = SS. With x = p - c, y = Dx, t = tr D and primes for d/ds, a column gives
 *
 * <pre>(2t A' + 4 A'' x.y) w + ((2t B' + 4 B'' x.y) x.w + 4 B' y.w) x + 4 B' (x.w) y + 2 B Dw.</pre>
 */
class KernelLaplacian {
    // Where c, w, Dc and Dw lie among the values of a centre. Each has three axes, then minus its product with c.
    static final int C = 0;
    static final int W = 4;
    static final int DC = 8;
    static final int DW = 12;
    static final int STRIDE = 16;

    /** 4A'' and 4B''. All other terms are lowered to their exponent. */
    final KernelProfile curvatures;

    /** 2t A'. */
    final RadialTerm ofWeight;

    // 2B' and 2B are these times q and q^2, and then times the power.
    final double slope;
    final double radial;
    final double trace;
    final double[] centres;

    private final double[][] metric;

    /** Takes shrunk centres and grown weights. */
    KernelLaplacian(KernelProfile profile, Stretch stretch, double[][] centres, double[][] weights) {
        metric = stretch.squaredShrink();
        trace = metric[0][0] + metric[1][1] + (centres.length == 3 ? metric[2][2] : 0);
        curvatures = profile.slopes().slopes();
        ofWeight = profile.slopes().isotropic().lowered().times(trace);
        slope = profile.slopes().radial().c0();
        radial = 2 * profile.radial().c0();
        this.centres = new double[STRIDE * centres[0].length];
        double[][] c = inSpace(centres);
        double[][] w = inSpace(weights);
        pack(C, c, c);
        pack(W, w, c);
        pack(DC, Stretch.apply(metric, c), c);
        pack(DW, Stretch.apply(metric, w), c);
    }

    private void pack(int first, double[][] vectors, double[][] c) {
        for (int axis = 0; axis < 3; axis++) {
            for (int n = 0; n < c[axis].length; n++) {
                centres[STRIDE * n + first + axis] = vectors[axis][n];
                centres[STRIDE * n + first + 3] -= vectors[axis][n] * c[axis][n];
            }
        }
    }

    /** At shrunk points; both are indexed [axis][point]. */
    final double[][] at(double[][] points) {
        int count = points[0].length;
        double[][] p = inSpace(points);
        double[][] dp = Stretch.apply(metric, p);
        double[] pDp = new double[count];
        RowOps.addProducts(pDp, p, dp);
        double[][] sums = moments(p, pDp);
        for (int axis = 0; axis < points.length; axis++) {
            RowOps.addProduct(sums[axis], sums[3], p[axis], count);
            RowOps.addProduct(sums[axis], sums[4], dp[axis], count);
        }
        return Arrays.stream(sums, 0, points.length)
                .map(sum -> Arrays.copyOf(sum, count))
                .toArray(double[][]::new);
    }

    /** The three components of the sum without its multiples of p and of Dp, then those multiples; maybe padded. */
    double[][] moments(double[][] p, double[] pDp) {
        KernelPoints seen = new KernelPoints(curvatures, p);
        double[][] sums = Columns.zeros(5, pDp.length);
        for (int at = 0; at < centres.length; at += STRIDE) {
            seen.centreOn(
                    Arrays.copyOfRange(centres, at + C, at + C + 3),
                    Arrays.copyOfRange(centres, at + W, at + W + 3),
                    0);
            add(at, seen, pDp, sums);
        }
        return sums;
    }

    private void add(int at, KernelPoints seen, double[] pDp, double[][] sums) {
        double[][] p = seen.position;
        for (int j = 0; j < pDp.length; j++) {
            double q = seen.q[j];
            double power = seen.power[j];
            double xy = Math.fma(dot(at + DC, p[0][j], p[1][j], p[2][j], 0), -2, pDp[j] - centres[at + DC + 3]);
            double xw = dot(at + W, p[0][j], p[1][j], p[2][j], centres[at + W + 3]);
            double yw = dot(at + DW, p[0][j], p[1][j], p[2][j], centres[at + DW + 3]);
            double ofSlope = q * power * (2 * slope);
            double curved = Math.fma(
                            q,
                            curvatures.isotropic().c1(),
                            curvatures.isotropic().c0())
                    * xy;
            double ofW = Math.fma(Math.fma(q, ofWeight.c2(), ofWeight.c1()), q, curved) * power;
            double ofX =
                    Math.fma(Math.fma(xy, curvatures.radial().c0(), q * (trace * slope)) * power, xw, ofSlope * yw);
            double ofY = ofSlope * xw;
            double ofDw = q * q * power * radial;
            for (int axis = 0; axis < 3; axis++) {
                double sum =
                        Math.fma(ofDw, centres[at + DW + axis], Math.fma(ofW, centres[at + W + axis], sums[axis][j]));
                sums[axis][j] = sum - Math.fma(ofY, centres[at + DC + axis], ofX * centres[at + C + axis]);
            }
            sums[3][j] += ofX;
            sums[4][j] += ofY;
        }
    }

    private double dot(int at, double x, double y, double z, double start) {
        return Math.fma(z, centres[at + 2], Math.fma(y, centres[at + 1], Math.fma(x, centres[at], start)));
    }

    private static double[][] inSpace(double[][] table) {
        return table.length == 3 ? table : new double[][] {table[0], table[1], new double[table[0].length]};
    }
}
