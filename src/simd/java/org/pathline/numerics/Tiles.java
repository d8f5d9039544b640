package org.pathline.numerics;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The steps of elimination on a tile, which is eight rows of a panel. Places are indices into the array u of a
 * {@link PanelSystem}. Between the steps a tile is negated, for lack of a fused subtraction. It is spelt out in local
 * variables, as nothing else stays in registers; Java 17 boxes the vectors of a method much longer than these.
 */
final class Tiles {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_512;
    private static final int LANES = SPECIES.length();

    private Tiles() {}

    /**
     * Takes solved rows out of a tile in each of two panels, which may be the same.
     *
     * @param pivots the panel whose diagonal passes through the tiles' rows
     * @param from where the solved rows start in a panel
     * @param top where they end, and the tile starts
     */
    static void eliminate(double[] u, int pivots, int left, int right, int from, int top) {
        DoubleVector left0 = fromArray(SPECIES, u, left + top).neg();
        DoubleVector right0 = fromArray(SPECIES, u, right + top).neg();
        DoubleVector left1 = fromArray(SPECIES, u, left + top + LANES).neg();
        DoubleVector right1 = fromArray(SPECIES, u, right + top + LANES).neg();
        DoubleVector left2 = fromArray(SPECIES, u, left + top + 2 * LANES).neg();
        DoubleVector right2 = fromArray(SPECIES, u, right + top + 2 * LANES).neg();
        DoubleVector left3 = fromArray(SPECIES, u, left + top + 3 * LANES).neg();
        DoubleVector right3 = fromArray(SPECIES, u, right + top + 3 * LANES).neg();
        DoubleVector left4 = fromArray(SPECIES, u, left + top + 4 * LANES).neg();
        DoubleVector right4 = fromArray(SPECIES, u, right + top + 4 * LANES).neg();
        DoubleVector left5 = fromArray(SPECIES, u, left + top + 5 * LANES).neg();
        DoubleVector right5 = fromArray(SPECIES, u, right + top + 5 * LANES).neg();
        DoubleVector left6 = fromArray(SPECIES, u, left + top + 6 * LANES).neg();
        DoubleVector right6 = fromArray(SPECIES, u, right + top + 6 * LANES).neg();
        DoubleVector left7 = fromArray(SPECIES, u, left + top + 7 * LANES).neg();
        DoubleVector right7 = fromArray(SPECIES, u, right + top + 7 * LANES).neg();
        for (int k = from; k < top; k += LANES) {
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
        left1.intoArray(u, left + top + LANES);
        right1.intoArray(u, right + top + LANES);
        left2.intoArray(u, left + top + 2 * LANES);
        right2.intoArray(u, right + top + 2 * LANES);
        left3.intoArray(u, left + top + 3 * LANES);
        right3.intoArray(u, right + top + 3 * LANES);
        left4.intoArray(u, left + top + 4 * LANES);
        right4.intoArray(u, right + top + 4 * LANES);
        left5.intoArray(u, left + top + 5 * LANES);
        right5.intoArray(u, right + top + 5 * LANES);
        left6.intoArray(u, left + top + 6 * LANES);
        right6.intoArray(u, right + top + 6 * LANES);
        left7.intoArray(u, left + top + 7 * LANES);
        right7.intoArray(u, right + top + 7 * LANES);
    }

    /** Factors so many rows of an eliminated tile on the diagonal, and finds minus one over each pivot. */
    static void factor(double[] u, int diagonal, int count, double[] scale, int row) {
        for (int k = 0; k < count; k++) {
            DoubleVector x = fromArray(SPECIES, u, diagonal + k * LANES);
            double pivot = u[diagonal + k * LANES + k];
            for (int above = 0; above < k; above++) {
                double multiple = u[diagonal + above * LANES + k];
                pivot = Math.fma(multiple, multiple, pivot);
                x = broadcast(SPECIES, multiple).fma(fromArray(SPECIES, u, diagonal + above * LANES), x);
            }
            scale[row + k] = -1 / Math.sqrt(-pivot);
            x.mul(scale[row + k]).intoArray(u, diagonal + k * LANES);
        }
    }

    /** Solves any other eliminated tile of those rows. */
    static void solve(double[] u, int diagonal, int tile, double[] scale, int row) {
        DoubleVector x0 = fromArray(SPECIES, u, tile);
        DoubleVector x1 = fromArray(SPECIES, u, tile + LANES);
        DoubleVector x2 = fromArray(SPECIES, u, tile + 2 * LANES);
        DoubleVector x3 = fromArray(SPECIES, u, tile + 3 * LANES);
        DoubleVector x4 = fromArray(SPECIES, u, tile + 4 * LANES);
        DoubleVector x5 = fromArray(SPECIES, u, tile + 5 * LANES);
        DoubleVector x6 = fromArray(SPECIES, u, tile + 6 * LANES);
        DoubleVector x7 = fromArray(SPECIES, u, tile + 7 * LANES);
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
        x1.intoArray(u, tile + LANES);
        x2 = broadcast(SPECIES, u[diagonal + LANES + 2]).fma(x1, x2);
        x3 = broadcast(SPECIES, u[diagonal + LANES + 3]).fma(x1, x3);
        x4 = broadcast(SPECIES, u[diagonal + LANES + 4]).fma(x1, x4);
        x5 = broadcast(SPECIES, u[diagonal + LANES + 5]).fma(x1, x5);
        x6 = broadcast(SPECIES, u[diagonal + LANES + 6]).fma(x1, x6);
        x7 = broadcast(SPECIES, u[diagonal + LANES + 7]).fma(x1, x7);
        x2 = x2.mul(scale[row + 2]);
        x2.intoArray(u, tile + 2 * LANES);
        x3 = broadcast(SPECIES, u[diagonal + 2 * LANES + 3]).fma(x2, x3);
        x4 = broadcast(SPECIES, u[diagonal + 2 * LANES + 4]).fma(x2, x4);
        x5 = broadcast(SPECIES, u[diagonal + 2 * LANES + 5]).fma(x2, x5);
        x6 = broadcast(SPECIES, u[diagonal + 2 * LANES + 6]).fma(x2, x6);
        x7 = broadcast(SPECIES, u[diagonal + 2 * LANES + 7]).fma(x2, x7);
        x3 = x3.mul(scale[row + 3]);
        x3.intoArray(u, tile + 3 * LANES);
        x4 = broadcast(SPECIES, u[diagonal + 3 * LANES + 4]).fma(x3, x4);
        x5 = broadcast(SPECIES, u[diagonal + 3 * LANES + 5]).fma(x3, x5);
        x6 = broadcast(SPECIES, u[diagonal + 3 * LANES + 6]).fma(x3, x6);
        x7 = broadcast(SPECIES, u[diagonal + 3 * LANES + 7]).fma(x3, x7);
        x4 = x4.mul(scale[row + 4]);
        x4.intoArray(u, tile + 4 * LANES);
        x5 = broadcast(SPECIES, u[diagonal + 4 * LANES + 5]).fma(x4, x5);
        x6 = broadcast(SPECIES, u[diagonal + 4 * LANES + 6]).fma(x4, x6);
        x7 = broadcast(SPECIES, u[diagonal + 4 * LANES + 7]).fma(x4, x7);
        x5 = x5.mul(scale[row + 5]);
        x5.intoArray(u, tile + 5 * LANES);
        x6 = broadcast(SPECIES, u[diagonal + 5 * LANES + 6]).fma(x5, x6);
        x7 = broadcast(SPECIES, u[diagonal + 5 * LANES + 7]).fma(x5, x7);
        x6 = x6.mul(scale[row + 6]);
        x6.intoArray(u, tile + 6 * LANES);
        x7 = broadcast(SPECIES, u[diagonal + 6 * LANES + 7]).fma(x6, x7);
        x7 = x7.mul(scale[row + 7]);
        x7.intoArray(u, tile + 7 * LANES);
    }
}
