package org.pathline.field;

import java.util.Arrays;
import org.pathline.numerics.Columns;

/**
 * The operator sum D_jk d/dx_j d/dx_k, for a symmetric matrix D, on a sum of kernel columns A w + B (x.w) x. In the
 * coordinates of a {@link Stretch}, that is the Laplacian. With y = Dx, t = tr D and primes for d/ds, a column gives
 *
 * <pre>(2t A' + 4 A'' x.y) w + ((2t B' + 4 B'' x.y) x.w + 4 B' y.w) x + 4 B' (x.w) y + 2 B Dw.</pre>
 */
final class KernelLaplacian {
    private final KernelProfile lowest;
    private final KernelProfile slopes;
    private final RadialTerm radial;
    private final double[][] metric;
    private final double trace;
    // Indexed [axis][centre], with three axes: c, w, and D times each.
    private final double[][] c;
    private final double[][] w;
    private final double[][] dc;
    private final double[][] dw;
    private final double[] q;
    private final double[] power;

    /** Takes D with three rows, whatever the number of dimensions. */
    KernelLaplacian(KernelProfile profile, double[][] metric, double[][] centres, double[][] weights) {
        // The slopes are 2A' and 2B', and theirs 4A'' and 4B''. All terms get the exponent of the latter.
        lowest = profile.slopes().slopes();
        slopes = profile.slopes().lowered();
        radial = profile.radial().lowered().lowered();
        this.metric = metric;
        trace = metric[0][0] + metric[1][1] + (centres.length == 3 ? metric[2][2] : 0);
        c = inSpace(centres);
        w = inSpace(weights);
        dc = Stretch.apply(metric, c);
        dw = Stretch.apply(metric, w);
        q = new double[c[0].length];
        power = new double[q.length];
    }

    /** Indexed [axis][point], as the points are. */
    double[][] at(double[][] points) {
        double[][] p = inSpace(points);
        double[][] dp = Stretch.apply(metric, p);
        double[][] sums = Columns.zeros(3, p[0].length);
        for (int point = 0; point < p[0].length; point++) {
            measure(p[0][point], p[1][point], p[2][point]);
            System.arraycopy(q, 0, power, 0, q.length);
            lowest.raise(power, 0, q.length);
            sum(p, dp, point, sums);
        }
        return Arrays.copyOf(sums, points.length);
    }

    private void measure(double px, double py, double pz) {
        double scale = 1 / radial.squaredLength();
        double[] x = c[0];
        double[] y = c[1];
        double[] z = c[2];
        double[] distance = q;
        for (int n = 0; n < distance.length; n++) {
            double a = px - x[n];
            double b = py - y[n];
            double d = pz - z[n];
            distance[n] = Math.fma(scale, Math.fma(d, d, Math.fma(b, b, a * a)), 1);
        }
    }

    private void sum(double[][] p, double[][] dp, int point, double[][] sums) {
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        for (int n = 0; n < q.length; n++) {
            double x0 = p[0][point] - c[0][n];
            double x1 = p[1][point] - c[1][n];
            double x2 = p[2][point] - c[2][n];
            double y0 = dp[0][point] - dc[0][n];
            double y1 = dp[1][point] - dc[1][n];
            double y2 = dp[2][point] - dc[2][n];
            double xy = x0 * y0 + x1 * y1 + x2 * y2;
            double xw = x0 * w[0][n] + x1 * w[1][n] + x2 * w[2][n];
            double yw = y0 * w[0][n] + y1 * w[1][n] + y2 * w[2][n];
            double slope = slopes.radial().polynomial(q[n]);
            double ofW = trace * slopes.isotropic().polynomial(q[n])
                    + lowest.isotropic().polynomial(q[n]) * xy;
            double ofX = (trace * slope + lowest.radial().polynomial(q[n]) * xy) * xw + 2 * slope * yw;
            double ofY = 2 * slope * xw;
            double ofDw = 2 * radial.polynomial(q[n]);
            sum0 += power[n] * (ofW * w[0][n] + ofX * x0 + ofY * y0 + ofDw * dw[0][n]);
            sum1 += power[n] * (ofW * w[1][n] + ofX * x1 + ofY * y1 + ofDw * dw[1][n]);
            sum2 += power[n] * (ofW * w[2][n] + ofX * x2 + ofY * y2 + ofDw * dw[2][n]);
        }
        sums[0][point] = sum0;
        sums[1][point] = sum1;
        sums[2][point] = sum2;
    }

    private static double[][] inSpace(double[][] table) {
        return table.length == 3 ? table : new double[][] {table[0], table[1], new double[table[0].length]};
    }
}
