package org.pathline.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Householder's factorisation AP = QR with column pivoting, in place on an array of rows. It stops at the numerical
 * rank. Columns after A's are right-hand sides b, and come out as Q'b.
 */
public final class PivotedQr {
    // A squared norm that has been downdated by this factor has lost half its digits.
    private static final double STALE = 1e-8;

    private final double[][] rows;
    private final int columns;
    private final int width;
    private final int[] order;
    private final double[] squaredNorm;
    private final List<double[]> reflectors = new ArrayList<>();

    /** Columns whose remainder is below {@code tolerance} times the longest column count as dependent. */
    public PivotedQr(double[][] rows, int columns, double tolerance) {
        this.rows = rows;
        this.columns = columns;
        width = rows[0].length;
        order = IntStream.range(0, columns).toArray();
        squaredNorm = new double[columns];
        double fresh = measure();
        double negligible = tolerance * tolerance * fresh;
        while (rank() < Math.min(columns, rows.length)) {
            if (squaredNorm[longest()] < STALE * fresh) {
                fresh = measure();
            }
            if (!(squaredNorm[longest()] > negligible)) {
                break;
            }
            swap(rank(), longest());
            reflect();
        }
    }

    public int rank() {
        return reflectors.size();
    }

    /** The least-squares solution for a right-hand side, with dependent columns left at zero. */
    public double[] solve(int side) {
        double[] pivoted = new double[rank()];
        Arrays.setAll(pivoted, i -> rows[i][columns + side]);
        Cholesky.backSubstitute(rows, pivoted);
        double[] solution = new double[columns];
        for (int i = 0; i < pivoted.length; i++) {
            solution[order[i]] = pivoted[i];
        }
        return solution;
    }

    /** The leading part of Q'x for any x with A'x = d on the independent columns. */
    double[] solveTransposed(double[] d) {
        double[] leading = Columns.select(d, Arrays.copyOf(order, rank()));
        Cholesky.forwardSubstitute(rows, leading);
        return leading;
    }

    /** Row i of RP', which with the others poses the same least-squares problem as A. */
    public double[] reducedRow(int i) {
        double[] row = new double[columns];
        for (int j = i; j < columns; j++) {
            row[order[j]] = rows[i][j];
        }
        return row;
    }

    /** Overwrites y with Qy. */
    void multiplyByQ(double[] y) {
        for (int k = rank() - 1; k >= 0; k--) {
            double[] v = reflectors.get(k);
            RowOps.addScaled(y, -RowOps.dot(v, y, k, y.length), v, k, y.length);
        }
    }

    private double measure() {
        Arrays.fill(squaredNorm, 0);
        for (int i = rank(); i < rows.length; i++) {
            RowOps.addProduct(squaredNorm, rows[i], rows[i], columns);
        }
        return columns == 0 ? 0 : squaredNorm[longest()];
    }

    private int longest() {
        int longest = rank();
        for (int j = longest + 1; j < columns; j++) {
            longest = squaredNorm[j] > squaredNorm[longest] ? j : longest;
        }
        return longest;
    }

    private void swap(int a, int b) {
        for (double[] row : rows) {
            double value = row[a];
            row[a] = row[b];
            row[b] = value;
        }
        int column = order[a];
        order[a] = order[b];
        order[b] = column;
        squaredNorm[b] = squaredNorm[a];
    }

    /** Applies I - vv', with |v|^2 = 2, which clears the next column below the diagonal. */
    private void reflect() {
        int k = rank();
        double[] v = new double[rows.length];
        Arrays.setAll(v, i -> i < k ? 0 : rows[i][k]);
        double norm = Math.copySign(Math.sqrt(RowOps.dot(v, v, k, v.length)), v[k]);
        v[k] += norm;
        RowOps.scale(v, 1 / Math.sqrt(norm * v[k]), k, v.length);
        double[] projection = new double[width];
        RowOps.addCombination(projection, v, rows, k, rows.length, k, width);
        for (int i = k; i < rows.length; i++) {
            RowOps.addScaled(rows[i], -v[i], projection, k, width);
        }
        for (int j = k + 1; j < columns; j++) {
            squaredNorm[j] -= rows[k][j] * rows[k][j];
        }
        reflectors.add(v);
    }
}
