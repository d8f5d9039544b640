package org.pathline.numerics.rbf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pathline.numerics.RowOps;

/** The functions exp(-shape^2 |x|^2) x^a, for all multi-indices a up to a degree, in order of degree. */
public record GaussianMonomials(int dimensions, double shape, int degree) {
    /** The multi-indices. */
    List<int[]> exponents() {
        List<int[]> exponents = new ArrayList<>();
        for (int total = 0; total <= degree; total++) {
            for (int z = 0; z <= (dimensions > 2 ? total : 0); z++) {
                for (int y = 0; y <= (dimensions > 1 ? total - z : 0); y++) {
                    exponents.add(Arrays.copyOf(new int[] {total - y - z, y, z}, dimensions));
                }
            }
        }
        return exponents;
    }

    /**
     * Each function at each point, indexed [function][point].
     *
     * @param axes differentiates once along each of these
     */
    double[][] at(double[][] points, int... axes) {
        double[][][] factors = new double[dimensions][][];
        Arrays.setAll(factors, axis -> powers(points[axis], degree + axes.length));
        for (int axis : axes) {
            factors[axis] = differentiate(factors[axis]);
        }
        return exponents().stream()
                .map(exponent -> {
                    double[] product = factors[0][exponent[0]].clone();
                    for (int axis = 1; axis < dimensions; axis++) {
                        RowOps.multiply(product, product, factors[axis][exponent[axis]], product.length);
                    }
                    return product;
                })
                .toArray(double[][]::new);
    }

    /** Sums with the given coefficients, indexed [sum][function], or their derivatives; indexed [sum][point]. */
    public double[][] combine(double[][] coefficients, double[][] points, int... axes) {
        double[][] functions = at(points, axes);
        double[][] sums = new double[coefficients.length][points[0].length];
        for (int i = 0; i < sums.length; i++) {
            RowOps.addCombination(sums[i], coefficients[i], functions, 0, functions.length, 0, sums[i].length);
        }
        return sums;
    }

    private double[][] powers(double[] x, int highest) {
        double[][] powers = new double[highest + 1][x.length];
        Arrays.setAll(powers[0], i -> Math.exp(-shape * shape * x[i] * x[i]));
        for (int k = 1; k <= highest; k++) {
            RowOps.multiply(powers[k], powers[k - 1], x, x.length);
        }
        return powers;
    }

    /** With f_k = exp(-e^2 x^2) x^k, f_k' = k f_(k-1) - 2 e^2 f_(k+1), and the same holds for their derivatives. */
    private double[][] differentiate(double[][] f) {
        int count = f[0].length;
        double[][] slopes = new double[f.length - 1][count];
        for (int k = 0; k < slopes.length; k++) {
            RowOps.setScaled(slopes[k], -2 * shape * shape, f[k + 1], count);
            RowOps.addScaled(slopes[k], k, f[Math.max(0, k - 1)], 0, count);
        }
        return slopes;
    }
}
