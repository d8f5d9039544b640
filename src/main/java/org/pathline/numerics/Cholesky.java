package org.pathline.numerics;

/**
 * The factorisation A = U'U, in place on the upper triangle of an array of rows. A patch's large one is a
 * {@link DefiniteSystem}.
 */
public final class Cholesky {
    private Cholesky() {}

    /**
     * Factors the leading {@code size} columns. Further columns, up to {@code width}, are right-hand sides b, and
     * come out as the solutions of U'z = b. The lower triangle is used as scratch.
     *
     * @return false if the matrix is not positive definite to working precision
     */
    public static boolean factor(double[][] rows, int size, int width) {
        return RowElimination.factor(rows, size, width);
    }

    /** Overwrites the first {@code size} rows and {@code width} columns of B with the solution of U'Z = B. */
    public static void forwardSubstitute(double[][] factor, double[][] sides, int size, int width) {
        RowElimination.substitute(factor, sides, size, width);
    }

    /** Of a positive definite matrix, which is left as its factor. */
    public static double[][] inverse(double[][] rows) {
        int size = rows.length;
        if (!factor(rows, size, size)) {
            throw new IllegalArgumentException("The matrix is not positive definite.");
        }
        double[][] half = Columns.identity(size);
        forwardSubstitute(rows, half, size, size);
        return RowOps.times(Columns.transpose(half), half, size);
    }

    /** Overwrites b with the solution of U'z = b. */
    public static void forwardSubstitute(double[][] factor, double[] b) {
        for (int i = 0; i < b.length; i++) {
            b[i] /= factor[i][i];
            RowOps.addScaled(b, -b[i], factor[i], i + 1, b.length);
        }
    }

    /** Overwrites z with the solution of Ux = z. */
    public static void backSubstitute(double[][] factor, double[] z) {
        for (int i = z.length - 1; i >= 0; i--) {
            z[i] = (z[i] - RowOps.dot(factor[i], z, i + 1, z.length)) / factor[i][i];
        }
    }

    /** Of A, from the diagonal of U. */
    public static double logDeterminant(double[] diagonal) {
        double sum = 0;
        // One logarithm for many factors.
        double product = 1;
        for (double entry : diagonal) {
            product *= entry;
            if (product < 1e-100 || product > 1e100) {
                sum += Math.log(product);
                product = 1;
            }
        }
        return 2 * (sum + Math.log(product));
    }

    /**
     * The weights that turn values into the coefficients of their least-squares fit; NaN if they are not determined.
     * Both tables are indexed [term][value].
     */
    public static double[][] leastSquares(double[][] design) {
        int terms = design.length;
        double[][] normal = RowOps.times(design, Columns.transpose(design), terms);
        if (!factor(normal, terms, terms)) {
            return Columns.filled(terms, design[0].length, Double.NaN);
        }
        double[][] rows = Columns.transpose(design);
        for (double[] row : rows) {
            forwardSubstitute(normal, row);
            backSubstitute(normal, row);
        }
        return Columns.transpose(rows);
    }
}
