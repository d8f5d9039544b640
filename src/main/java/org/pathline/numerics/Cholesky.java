package org.pathline.numerics;

/** The factorisation A = U'U, in place on the upper triangle of an array of rows. */
public final class Cholesky {
    // The rows and columns that a workspace has to spare, so that whole tiles may overhang its matrix.
    private static final int SLACK = 16;

    private static final Elimination PLAIN = new PlainElimination();
    private static final Elimination FASTEST = Simd.orElse(Elimination.class, PLAIN);
    // The values in a cache line.
    private static final int LINE = 8;
    private static final int LINES_A_PAGE = 64;

    private Cholesky() {}

    /**
     * Room for a matrix. With its header of two values a row fills whole cache lines, so that neighbours are aligned
     * alike. Rows that lie nearly a whole number of pages apart would compete for the cache, and lose a quarter of the
     * speed.
     */
    public static double[][] workspace(int size, int width) {
        int lines = (width + SLACK) / LINE + 2;
        while (Math.abs(Math.IEEEremainder(lines, LINES_A_PAGE)) < LINES_A_PAGE / 8.0) {
            lines++;
        }
        return new double[size + SLACK][LINE * lines - 2];
    }

    /**
     * Factors the leading {@code size} columns. Further columns, up to {@code width}, are right-hand sides b, and
     * come out as the solutions of U'z = b. The lower triangle and the slack are used as scratch.
     *
     * @return false if the matrix is not positive definite to working precision
     */
    public static boolean factor(double[][] rows, int size, int width) {
        return (hasRoom(rows, size, width) ? FASTEST : PLAIN).factor(rows, size, width);
    }

    /** Overwrites the first {@code size} rows and {@code width} columns of B with the solution of U'Z = B. */
    public static void forwardSubstitute(double[][] factor, double[][] sides, int size, int width) {
        (hasRoom(factor, size, size) && hasRoom(sides, size, width) ? FASTEST : PLAIN)
                .substitute(factor, sides, size, width);
    }

    /**
     * Writes the inverse of the block of U' from {@code offset} up to {@code size}, which is also that block of its
     * inverse. Only the lower triangle of the target is meaningful.
     */
    public static void invertTrailing(double[][] factor, int offset, int size, double[][] inverse) {
        (hasRoom(factor, size, size) && hasRoom(inverse, size - offset, size - offset) ? FASTEST : PLAIN)
                .invert(factor, offset, inverse, size - offset);
    }

    /** Overwrites z with the solution of Ux = z. */
    public static void backSubstitute(double[][] factor, double[] z) {
        for (int end = z.length; end > 0; end -= 4) {
            if (end >= 4) {
                subtractKnown(factor, z, end);
            }
            for (int i = end - 1; i >= Math.max(0, end - 4); i--) {
                z[i] = (z[i] - RowOps.dot(factor[i], z, i + 1, end >= 4 ? end : z.length)) / factor[i][i];
            }
        }
    }

    /** Takes the unknowns from {@code end} on out of four equations, whose sums hide each other's latency. */
    private static void subtractKnown(double[][] factor, double[] z, int end) {
        double[] p = factor[end - 4];
        double[] q = factor[end - 3];
        double[] r = factor[end - 2];
        double[] s = factor[end - 1];
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        for (int j = end; j < z.length; j++) {
            a += p[j] * z[j];
            b += q[j] * z[j];
            c += r[j] * z[j];
            d += s[j] * z[j];
        }
        z[end - 4] -= a;
        z[end - 3] -= b;
        z[end - 2] -= c;
        z[end - 1] -= d;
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
        // One logarithm for many factors.
        double product = 1;
        for (int i = 0; i < size; i++) {
            product *= factor[i][i];
            if (product < 1e-100 || product > 1e100 || i == size - 1) {
                sum += Math.log(product);
                product = 1;
            }
        }
        return 2 * sum;
    }

    /** Whether some rows have the room that {@link #workspace} gives a matrix. */
    public static boolean hasRoom(double[][] rows, int size, int width) {
        return rows.length >= size + SLACK && rows[0].length >= width + SLACK;
    }
}
