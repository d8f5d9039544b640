package org.pathline.numerics;

import java.util.Arrays;

/** The factorisation A = U'U, in place on the upper triangle of an array of rows. */
public final class Cholesky {
    private static final int BLOCK = 3;

    // So many rows stay in the first-level cache while all the earlier ones pass by. They are taken in blocks
    // and in pairs, so this is an even number of blocks.
    private static final int PANEL = 6 * BLOCK;

    // The values in a cache line.
    private static final int LINE = 8;
    private static final int LINES_A_PAGE = 64;

    private Cholesky() {}

    /**
     * Room for a matrix. With its header of two values a row fills whole cache lines, so that neighbours are aligned
     * alike. Rows that lie nearly a whole number of pages apart would compete for the cache, and lose a quarter of the
     * speed.
     */
    public static double[][] workspace(int size) {
        int lines = size / LINE + 2;
        while (Math.abs(Math.IEEEremainder(lines, LINES_A_PAGE)) < LINES_A_PAGE / 8.0) {
            lines++;
        }
        return new double[size][LINE * lines - 2];
    }

    /**
     * Factors the leading {@code size} columns. Further columns, up to {@code width}, are right-hand sides b, and
     * come out as the solutions of U'z = b. The lower triangle is used as scratch.
     *
     * @return false if the matrix is not positive definite to working precision
     */
    public static boolean factor(double[][] rows, int size, int width) {
        for (int first = 0; first < size; first += BLOCK) {
            int panel = first / PANEL * PANEL;
            if (first == panel) {
                eliminateFromPanel(rows, panel, Math.min(size, panel + PANEL), width);
            }
            int done = first + BLOCK <= size ? eliminate(rows, 0, rows, panel, first, false, first, width) : 0;
            for (int i = first; i < Math.min(size, first + BLOCK); i++) {
                for (int k = done; k < i; k++) {
                    RowOps.addScaled(rows[i], -rows[k][i], rows[k], i, width);
                }
                if (!(rows[i][i] > 0)) {
                    return false;
                }
                RowOps.scale(rows[i], 1 / Math.sqrt(rows[i][i]), i, width);
            }
        }
        return true;
    }

    /** Overwrites the first {@code size} rows of B with the solution of U'Z = B. */
    public static void forwardSubstitute(double[][] factor, double[][] sides, int size) {
        substitute(factor, 0, sides, size, false);
    }

    /**
     * Writes the inverse of the block of U' from {@code offset} up to {@code size}, which is also that block of its
     * inverse. Only the lower triangle of the target is meaningful.
     */
    public static void invertTrailing(double[][] factor, int offset, int size, double[][] inverse) {
        for (int i = 0; i < size - offset; i++) {
            Arrays.fill(inverse[i], 0, Math.min(size - offset, i + BLOCK), 0);
            inverse[i][i] = 1;
        }
        substitute(factor, offset, inverse, size - offset, true);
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

    private static void substitute(double[][] factor, int offset, double[][] sides, int size, boolean triangular) {
        for (int first = 0; first < size; first += BLOCK) {
            int width = triangular ? Math.min(size, first + BLOCK) : sides[0].length;
            int done = first + BLOCK <= size ? eliminate(factor, offset, sides, 0, first, triangular, 0, width) : 0;
            for (int i = first; i < Math.min(size, first + BLOCK); i++) {
                for (int k = done; k < i; k++) {
                    RowOps.addScaled(sides[i], -factor[offset + k][offset + i], sides[k], 0, width);
                }
                RowOps.scale(sides[i], 1 / factor[offset + i][offset + i], 0, width);
            }
        }
    }

    /** Takes all earlier rows out of each whole block of a panel. */
    private static void eliminateFromPanel(double[][] rows, int panel, int end, int width) {
        for (int source = 0; source < panel; source += 2) {
            for (int target = panel; target + BLOCK <= end; target += BLOCK) {
                subtractPair(rows, target, source, rows[source], rows[source + 1], target, target, width);
            }
        }
    }

    /**
     * Takes pairs of earlier rows, from {@code start} on, out of the three from {@code first}; returns their end.
     *
     * @param triangular whether a row is zero beyond its diagonal
     */
    private static int eliminate(
            double[][] factor,
            int offset,
            double[][] rows,
            int start,
            int first,
            boolean triangular,
            int from,
            int to) {
        int k = start;
        for (; k + 2 <= first; k += 2) {
            subtractPair(
                    rows,
                    first,
                    k,
                    factor[offset + k],
                    factor[offset + k + 1],
                    offset + first,
                    from,
                    triangular ? k + 2 : to);
        }
        return k;
    }

    /** Takes multiples of two rows out of three. */
    private static void subtractPair(
            double[][] rows, int target, int source, double[] first, double[] second, int at, int from, int to) {
        RowOps.addPair(
                rows[target],
                rows[target + 1],
                rows[target + 2],
                rows[source],
                -first[at],
                -first[at + 1],
                -first[at + 2],
                rows[source + 1],
                -second[at],
                -second[at + 1],
                -second[at + 2],
                from,
                to);
    }
}
