package org.pathline.numerics;

import java.util.Arrays;

/** Takes two rows out of three at a time, in loops that the JIT vectorises by itself. */
final class RowElimination {
    private static final int BLOCK = 3;

    // So many rows stay in the first-level cache while all the earlier ones pass by. They are taken in blocks
    // and in pairs, so this is an even number of blocks.
    private static final int PANEL = 6 * BLOCK;

    private RowElimination() {}

    static boolean factor(double[][] rows, int size, int width) {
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

    static void substitute(double[][] factor, double[][] sides, int size, int width) {
        solve(factor, 0, sides, size, width, false);
    }

    /** Writes the lower triangle of the inverse of the block of U' that has this size and starts at the offset. */
    static void invert(double[][] factor, int offset, double[][] inverse, int size) {
        for (int i = 0; i < size; i++) {
            Arrays.fill(inverse[i], 0, Math.min(size, i + BLOCK), 0);
            inverse[i][i] = 1;
        }
        solve(factor, offset, inverse, size, size, true);
    }

    private static void solve(
            double[][] factor, int offset, double[][] sides, int size, int columns, boolean triangular) {
        for (int first = 0; first < size; first += BLOCK) {
            int width = triangular ? Math.min(size, first + BLOCK) : columns;
            int done = first + BLOCK <= size ? eliminate(factor, offset, sides, 0, first, triangular, 0, width) : 0;
            for (int i = first; i < Math.min(size, first + BLOCK); i++) {
                for (int k = done; k < i; k++) {
                    RowOps.addScaled(
                            sides[i], -factor[offset + k][offset + i], sides[k], 0, triangular ? k + 1 : width);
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
