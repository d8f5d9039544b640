package org.pathline.numerics.rbf;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.PivotedQr;
import org.pathline.numerics.RowOps;

/**
 * A well-conditioned basis for the span of Gaussians exp(-shape^2 |x - c|^2) centred on {@link ReferencePoints}.
 *
 * <p>A Gaussian is exp(-e^2 |x|^2) exp(-e^2 |c|^2) times the sum of d_a x^a c^a, with d_a = (2 e^2)^|a| / a!. If the
 * matrix of c^a is Q [R1 R2], the functions exp(-e^2 |x|^2) [I, D1^-1 R1^-1 R2 D2] x^a span the same space, and the
 * powers of e that ruin the direct form appear only as ratios of at most about 1.
 */
public final class RbfQrBasis {
    private static final double NEGLIGIBLE = 1e-16;

    private final GaussianMonomials terms;
    // Indexed [function][term].
    private final double[][] expansion;

    public RbfQrBasis(int dimensions, int size, double shape) {
        int degree = 0;
        while (new GaussianMonomials(dimensions, shape, degree).exponents().size() < size) {
            degree++;
        }
        // In the unit ball, the terms of degree n sum to at most (2 e^2)^n / n!.
        for (double ratio = 2 * shape * shape / (degree + 1);
                ratio > NEGLIGIBLE;
                ratio *= 2 * shape * shape / (degree + 1)) {
            degree++;
        }
        terms = new GaussianMonomials(dimensions, shape, degree);
        double[] logScale =
                terms.exponents().stream().mapToDouble(a -> logScale(a, shape)).toArray();
        double[][] powers =
                new GaussianMonomials(dimensions, 0, degree).at(ReferencePoints.inUnitBall(dimensions, size));
        PivotedQr qr = new PivotedQr(Columns.transpose(powers), size, 0);
        expansion = new double[size][logScale.length];
        for (int function = 0; function < size; function++) {
            expansion[function][function] = 1;
        }
        for (int term = size; term < logScale.length; term++) {
            double[] column = qr.solve(term - size);
            for (int function = 0; function < size; function++) {
                expansion[function][term] = column[function] * Math.exp(logScale[term] - logScale[function]);
            }
        }
    }

    public int size() {
        return expansion.length;
    }

    public GaussianMonomials terms() {
        return terms;
    }

    /**
     * Each basis function at points given as [axis][point]; indexed [point][function].
     *
     * @param axes differentiates once along each of these
     */
    public double[][] at(double[][] points, int... axes) {
        double[][] values = new double[points[0].length][];
        // Blocks of points keep the terms in the cache.
        for (int from = 0; from < values.length; from += 128) {
            int[] block =
                    IntStream.range(from, Math.min(values.length, from + 128)).toArray();
            double[][] rows = Columns.transpose(terms.combine(expansion, Columns.select(points, block), axes));
            System.arraycopy(rows, 0, values, from, rows.length);
        }
        return values;
    }

    /** The coefficients on {@link #terms} of the sum with these coefficients on the basis. */
    double[] expand(double[] coefficients) {
        double[] expanded = new double[expansion[0].length];
        RowOps.addCombination(expanded, coefficients, expansion, 0, size(), 0, expanded.length);
        return expanded;
    }

    private static double logScale(int[] exponent, double shape) {
        return Arrays.stream(exponent)
                .flatMap(a -> IntStream.rangeClosed(1, a))
                .mapToDouble(k -> Math.log(2 * shape * shape / k))
                .sum();
    }
}
