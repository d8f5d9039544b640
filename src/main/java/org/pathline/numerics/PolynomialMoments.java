package org.pathline.numerics;

import java.util.List;

/**
 * The normal equations for a polynomial whose gradient fits weighted vectors. Each entry is a moment of the weights,
 * and there are ten times fewer moments than entries.
 */
public final class PolynomialMoments {
    private static final int BATCH = 4;

    private final Monomials monomials;
    private final int size;
    // Indexed [axis][term].
    private final double[][] ofWeights;
    private final double[][] ofVectors;

    /** Takes tables indexed [axis][point]. */
    public PolynomialMoments(double[][] points, double[][] weights, double[][] vectors, int degree) {
        int dimensions = points.length;
        monomials = Monomials.in(dimensions);
        size = monomials.count(degree) - 1;
        ofWeights = Columns.zeros(dimensions, monomials.count(2 * degree - 2));
        ofVectors = Columns.zeros(dimensions, monomials.count(degree - 1));
        double[][] terms = Columns.filled(BATCH, ofWeights[0].length, 1);
        List<Monomials.Run> runs = monomials.runs(2 * degree - 2);
        double[] factors = new double[BATCH];
        for (int first = 0; first < points[0].length; first += BATCH) {
            int count = Math.min(BATCH, points[0].length - first);
            for (Monomials.Run run : runs) {
                extend(terms, run, points[run.axis()], first);
            }
            for (int axis = 0; axis < dimensions; axis++) {
                System.arraycopy(weights[axis], first, factors, 0, count);
                RowOps.addCombination(ofWeights[axis], factors, terms, 0, count, 0, ofWeights[axis].length);
                for (int n = 0; n < count; n++) {
                    factors[n] *= vectors[axis][first + n];
                }
                RowOps.addCombination(ofVectors[axis], factors, terms, 0, count, 0, ofVectors[axis].length);
            }
        }
    }

    /** The loop is too short to start once for each point. */
    private static void extend(double[][] terms, Monomials.Run run, double[] coordinate, int first) {
        int last = coordinate.length - 1;
        double a = coordinate[first];
        double b = coordinate[Math.min(last, first + 1)];
        double c = coordinate[Math.min(last, first + 2)];
        double d = coordinate[Math.min(last, first + 3)];
        double[] p = terms[0];
        double[] q = terms[1];
        double[] r = terms[2];
        double[] s = terms[3];
        int lag = run.lag();
        for (int term = run.from(); term < run.to(); term++) {
            p[term] = a * p[term - lag];
            q[term] = b * q[term - lag];
            r[term] = c * r[term - lag];
            s[term] = d * s[term - lag];
        }
    }

    /** Adds the upper triangle, and after it the side. The unknowns are all coefficients but the constant. */
    public void addTo(double[][] rows) {
        for (int axis = 0; axis < ofWeights.length; axis++) {
            double[] moments = ofWeights[axis];
            double[] side = ofVectors[axis];
            double[] factor = monomials.factor[axis];
            int[] term = monomials.raised[axis];
            for (int i = 0; i < side.length; i++) {
                double[] row = rows[term[i] - 1];
                int[] product = monomials.product[i];
                double own = factor[i];
                for (int j = i; j < side.length; j++) {
                    row[term[j] - 1] += own * factor[j] * moments[product[j]];
                }
                row[size] += own * side[i];
            }
        }
    }
}
