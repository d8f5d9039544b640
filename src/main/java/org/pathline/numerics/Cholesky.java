package org.pathline.numerics;

/** The factorisation A = U'U, in place on the upper triangle of an array of rows. */
public final class Cholesky {
    private Cholesky() {}

    /**
     * Factors the leading {@code size} columns. Further columns, up to {@code width}, are right-hand sides b, and
     * come out as the solutions of U'z = b.
     *
     * @return false if the matrix is not positive definite to working precision
     */
    public static boolean factor(double[][] rows, int size, int width) {
        double[] factors = new double[size];
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < i; k++) {
                factors[k] = -rows[k][i];
            }
            RowOps.addCombination(rows[i], factors, rows, 0, i, i, width);
            if (!(rows[i][i] > 0)) {
                return false;
            }
            RowOps.scale(rows[i], 1 / Math.sqrt(rows[i][i]), i, width);
        }
        return true;
    }

    /** Overwrites z with the solution of Ux = z. */
    public static void backSubstitute(double[][] factor, double[] z) {
        for (int i = z.length - 1; i >= 0; i--) {
            z[i] = (z[i] - RowOps.dot(factor[i], z, i + 1, z.length)) / factor[i][i];
        }
    }

    /** Overwrites b with the solution of U'z = b. */
    public static void forwardSubstitute(double[][] factor, double[] b) {
        for (int i = 0; i < b.length; i++) {
            b[i] /= factor[i][i];
            RowOps.addScaled(b, -b[i], factor[i], i + 1, b.length);
        }
    }

    public static double logDeterminant(double[][] factor, int size) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += Math.log(factor[i][i]);
        }
        return 2 * sum;
    }
}
