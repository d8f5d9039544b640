package org.pathline.numerics;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.pathline.numerics.PanelSystem.WIDE;
import static org.pathline.numerics.Registers.LANES;
import static org.pathline.numerics.Registers.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * The steps of elimination on a tile, which is eight rows of a panel. Places are indices into the array u of a
 * {@link PanelSystem}. Between the steps a tile is negated, for lack of a fused subtraction. It is spelt out in local
 * variables, as nothing else stays in registers; Java 17 boxes the vectors of a method much longer than these.
 */
final class Tiles {

    private Tiles() {}

    /**
     * Takes solved rows out of a tile in each of two panels, which may be the same.
     *
     * @param pivots the panel whose diagonal passes through the tiles' rows
     * @param from where the solved rows start in a panel
     * @param top where they end, and the tile starts
     */
    static void eliminate(double[] u, int pivots, int left, int right, int from, int top) {
        if (LANES == WIDE) {
            eliminateBoth(u, pivots, left, right, from, top);
        } else {
            eliminateByHalves(u, pivots, left, from, top);
            if (right != left) {
                eliminateByHalves(u, pivots, right, from, top);
            }
        }
    }

    /** With the narrow vectors come half as many registers, which hold the sums of four rows. */
    private static void eliminateByHalves(double[] u, int pivots, int panel, int from, int top) {
        eliminateFourRows(u, pivots, panel, from, top, panel + top);
        eliminateFourRows(u, pivots + 4, panel, from, top, panel + top + 4 * WIDE);
    }

    private static void eliminateFourRows(double[] u, int pivots, int panel, int from, int top, int rows) {
        DoubleVector left0 = fromArray(SPECIES, u, rows).neg();
        DoubleVector right0 = fromArray(SPECIES, u, rows + LANES).neg();
        DoubleVector left1 = fromArray(SPECIES, u, rows + WIDE).neg();
        DoubleVector right1 = fromArray(SPECIES, u, rows + WIDE + LANES).neg();
        DoubleVector left2 = fromArray(SPECIES, u, rows + 2 * WIDE).neg();
        DoubleVector right2 = fromArray(SPECIES, u, rows + 2 * WIDE + LANES).neg();
        DoubleVector left3 = fromArray(SPECIES, u, rows + 3 * WIDE).neg();
        DoubleVector right3 = fromArray(SPECIES, u, rows + 3 * WIDE + LANES).neg();
        for (int k = from; k < top; k += WIDE) {
            DoubleVector a = fromArray(SPECIES, u, panel + k);
            DoubleVector b = fromArray(SPECIES, u, panel + k + LANES);
            left0 = broadcast(SPECIES, u[pivots + k]).fma(a, left0);
            right0 = broadcast(SPECIES, u[pivots + k]).fma(b, right0);
            left1 = broadcast(SPECIES, u[pivots + k + 1]).fma(a, left1);
            right1 = broadcast(SPECIES, u[pivots + k + 1]).fma(b, right1);
            left2 = broadcast(SPECIES, u[pivots + k + 2]).fma(a, left2);
            right2 = broadcast(SPECIES, u[pivots + k + 2]).fma(b, right2);
            left3 = broadcast(SPECIES, u[pivots + k + 3]).fma(a, left3);
            right3 = broadcast(SPECIES, u[pivots + k + 3]).fma(b, right3);
        }
        left0.intoArray(u, rows);
        right0.intoArray(u, rows + LANES);
        left1.intoArray(u, rows + WIDE);
        right1.intoArray(u, rows + WIDE + LANES);
        left2.intoArray(u, rows + 2 * WIDE);
        right2.intoArray(u, rows + 2 * WIDE + LANES);
        left3.intoArray(u, rows + 3 * WIDE);
        right3.intoArray(u, rows + 3 * WIDE + LANES);
    }

    private static void eliminateBoth(double[] u, int pivots, int left, int right, int from, int top) {
        DoubleVector left0 = fromArray(SPECIES, u, left + top).neg();
        DoubleVector right0 = fromArray(SPECIES, u, right + top).neg();
        DoubleVector left1 = fromArray(SPECIES, u, left + top + WIDE).neg();
        DoubleVector right1 = fromArray(SPECIES, u, right + top + WIDE).neg();
        DoubleVector left2 = fromArray(SPECIES, u, left + top + 2 * WIDE).neg();
        DoubleVector right2 = fromArray(SPECIES, u, right + top + 2 * WIDE).neg();
        DoubleVector left3 = fromArray(SPECIES, u, left + top + 3 * WIDE).neg();
        DoubleVector right3 = fromArray(SPECIES, u, right + top + 3 * WIDE).neg();
        DoubleVector left4 = fromArray(SPECIES, u, left + top + 4 * WIDE).neg();
        DoubleVector right4 = fromArray(SPECIES, u, right + top + 4 * WIDE).neg();
        DoubleVector left5 = fromArray(SPECIES, u, left + top + 5 * WIDE).neg();
        DoubleVector right5 = fromArray(SPECIES, u, right + top + 5 * WIDE).neg();
        DoubleVector left6 = fromArray(SPECIES, u, left + top + 6 * WIDE).neg();
        DoubleVector right6 = fromArray(SPECIES, u, right + top + 6 * WIDE).neg();
        DoubleVector left7 = fromArray(SPECIES, u, left + top + 7 * WIDE).neg();
        DoubleVector right7 = fromArray(SPECIES, u, right + top + 7 * WIDE).neg();
        for (int k = from; k < top; k += WIDE) {
            DoubleVector a = fromArray(SPECIES, u, left + k);
            DoubleVector b = fromArray(SPECIES, u, right + k);
            left0 = broadcast(SPECIES, u[pivots + k]).fma(a, left0);
            right0 = broadcast(SPECIES, u[pivots + k]).fma(b, right0);
            left1 = broadcast(SPECIES, u[pivots + k + 1]).fma(a, left1);
            right1 = broadcast(SPECIES, u[pivots + k + 1]).fma(b, right1);
            left2 = broadcast(SPECIES, u[pivots + k + 2]).fma(a, left2);
            right2 = broadcast(SPECIES, u[pivots + k + 2]).fma(b, right2);
            left3 = broadcast(SPECIES, u[pivots + k + 3]).fma(a, left3);
            right3 = broadcast(SPECIES, u[pivots + k + 3]).fma(b, right3);
            left4 = broadcast(SPECIES, u[pivots + k + 4]).fma(a, left4);
            right4 = broadcast(SPECIES, u[pivots + k + 4]).fma(b, right4);
            left5 = broadcast(SPECIES, u[pivots + k + 5]).fma(a, left5);
            right5 = broadcast(SPECIES, u[pivots + k + 5]).fma(b, right5);
            left6 = broadcast(SPECIES, u[pivots + k + 6]).fma(a, left6);
            right6 = broadcast(SPECIES, u[pivots + k + 6]).fma(b, right6);
            left7 = broadcast(SPECIES, u[pivots + k + 7]).fma(a, left7);
            right7 = broadcast(SPECIES, u[pivots + k + 7]).fma(b, right7);
        }
        left0.intoArray(u, left + top);
        right0.intoArray(u, right + top);
        left1.intoArray(u, left + top + WIDE);
        right1.intoArray(u, right + top + WIDE);
        left2.intoArray(u, left + top + 2 * WIDE);
        right2.intoArray(u, right + top + 2 * WIDE);
        left3.intoArray(u, left + top + 3 * WIDE);
        right3.intoArray(u, right + top + 3 * WIDE);
        left4.intoArray(u, left + top + 4 * WIDE);
        right4.intoArray(u, right + top + 4 * WIDE);
        left5.intoArray(u, left + top + 5 * WIDE);
        right5.intoArray(u, right + top + 5 * WIDE);
        left6.intoArray(u, left + top + 6 * WIDE);
        right6.intoArray(u, right + top + 6 * WIDE);
        left7.intoArray(u, left + top + 7 * WIDE);
        right7.intoArray(u, right + top + 7 * WIDE);
    }

    /** Factors so many rows of an eliminated tile on the diagonal, and finds minus one over each pivot. */
    static void factor(double[] u, int diagonal, int count, double[] scale, int row) {
        for (int k = 0; k < count; k++) {
            double pivot = u[diagonal + k * WIDE + k];
            for (int above = 0; above < k; above++) {
                pivot = Math.fma(u[diagonal + above * WIDE + k], u[diagonal + above * WIDE + k], pivot);
            }
            scale[row + k] = -1 / Math.sqrt(-pivot);
            for (int part = diagonal; part < diagonal + WIDE; part += LANES) {
                DoubleVector x = fromArray(SPECIES, u, part + k * WIDE);
                for (int above = 0; above < k; above++) {
                    x = broadcast(SPECIES, u[diagonal + above * WIDE + k])
                            .fma(fromArray(SPECIES, u, part + above * WIDE), x);
                }
                x.mul(scale[row + k]).intoArray(u, part + k * WIDE);
            }
        }
    }

    /** Solves any other eliminated tile of those rows. */
    static void solve(double[] u, int diagonal, int tile, double[] scale, int row) {
        for (int lane = 0; lane < WIDE; lane += LANES) {
            solveLanes(u, diagonal, tile + lane, scale, row);
        }
    }

    private static void solveLanes(double[] u, int diagonal, int tile, double[] scale, int row) {
        DoubleVector x0 = fromArray(SPECIES, u, tile);
        DoubleVector x1 = fromArray(SPECIES, u, tile + WIDE);
        DoubleVector x2 = fromArray(SPECIES, u, tile + 2 * WIDE);
        DoubleVector x3 = fromArray(SPECIES, u, tile + 3 * WIDE);
        DoubleVector x4 = fromArray(SPECIES, u, tile + 4 * WIDE);
        DoubleVector x5 = fromArray(SPECIES, u, tile + 5 * WIDE);
        DoubleVector x6 = fromArray(SPECIES, u, tile + 6 * WIDE);
        DoubleVector x7 = fromArray(SPECIES, u, tile + 7 * WIDE);
        x0 = x0.mul(scale[row]);
        x0.intoArray(u, tile);
        x1 = broadcast(SPECIES, u[diagonal + 1]).fma(x0, x1);
        x2 = broadcast(SPECIES, u[diagonal + 2]).fma(x0, x2);
        x3 = broadcast(SPECIES, u[diagonal + 3]).fma(x0, x3);
        x4 = broadcast(SPECIES, u[diagonal + 4]).fma(x0, x4);
        x5 = broadcast(SPECIES, u[diagonal + 5]).fma(x0, x5);
        x6 = broadcast(SPECIES, u[diagonal + 6]).fma(x0, x6);
        x7 = broadcast(SPECIES, u[diagonal + 7]).fma(x0, x7);
        x1 = x1.mul(scale[row + 1]);
        x1.intoArray(u, tile + WIDE);
        x2 = broadcast(SPECIES, u[diagonal + WIDE + 2]).fma(x1, x2);
        x3 = broadcast(SPECIES, u[diagonal + WIDE + 3]).fma(x1, x3);
        x4 = broadcast(SPECIES, u[diagonal + WIDE + 4]).fma(x1, x4);
        x5 = broadcast(SPECIES, u[diagonal + WIDE + 5]).fma(x1, x5);
        x6 = broadcast(SPECIES, u[diagonal + WIDE + 6]).fma(x1, x6);
        x7 = broadcast(SPECIES, u[diagonal + WIDE + 7]).fma(x1, x7);
        x2 = x2.mul(scale[row + 2]);
        x2.intoArray(u, tile + 2 * WIDE);
        x3 = broadcast(SPECIES, u[diagonal + 2 * WIDE + 3]).fma(x2, x3);
        x4 = broadcast(SPECIES, u[diagonal + 2 * WIDE + 4]).fma(x2, x4);
        x5 = broadcast(SPECIES, u[diagonal + 2 * WIDE + 5]).fma(x2, x5);
        x6 = broadcast(SPECIES, u[diagonal + 2 * WIDE + 6]).fma(x2, x6);
        x7 = broadcast(SPECIES, u[diagonal + 2 * WIDE + 7]).fma(x2, x7);
        x3 = x3.mul(scale[row + 3]);
        x3.intoArray(u, tile + 3 * WIDE);
        x4 = broadcast(SPECIES, u[diagonal + 3 * WIDE + 4]).fma(x3, x4);
        x5 = broadcast(SPECIES, u[diagonal + 3 * WIDE + 5]).fma(x3, x5);
        x6 = broadcast(SPECIES, u[diagonal + 3 * WIDE + 6]).fma(x3, x6);
        x7 = broadcast(SPECIES, u[diagonal + 3 * WIDE + 7]).fma(x3, x7);
        x4 = x4.mul(scale[row + 4]);
        x4.intoArray(u, tile + 4 * WIDE);
        x5 = broadcast(SPECIES, u[diagonal + 4 * WIDE + 5]).fma(x4, x5);
        x6 = broadcast(SPECIES, u[diagonal + 4 * WIDE + 6]).fma(x4, x6);
        x7 = broadcast(SPECIES, u[diagonal + 4 * WIDE + 7]).fma(x4, x7);
        x5 = x5.mul(scale[row + 5]);
        x5.intoArray(u, tile + 5 * WIDE);
        x6 = broadcast(SPECIES, u[diagonal + 5 * WIDE + 6]).fma(x5, x6);
        x7 = broadcast(SPECIES, u[diagonal + 5 * WIDE + 7]).fma(x5, x7);
        x6 = x6.mul(scale[row + 6]);
        x6.intoArray(u, tile + 6 * WIDE);
        x7 = broadcast(SPECIES, u[diagonal + 6 * WIDE + 7]).fma(x6, x7);
        x7 = x7.mul(scale[row + 7]);
        x7.intoArray(u, tile + 7 * WIDE);
    }
}
