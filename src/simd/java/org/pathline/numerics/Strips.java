package org.pathline.numerics;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * A strip of columns two vectors wide, and a copy of a factor in panels of eight columns. Each lies in one piece,
 * because scattered rows do not come from the cache fast enough. A tile is eight rows of the strip. It is spelt out in
 * local variables, as nothing else stays in registers. Java 17 boxes the vectors of a method much longer than that.
 */
final class Strips {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_512;
    private static final int LANES = SPECIES.length();
    private static final Room ROOM = new Room();

    static final int TILE = 8;
    static final int WIDTH = 2 * LANES;

    private final int size;
    // The strip that is being solved, then the panels. Those are negated, for lack of a fused subtraction.
    private final double[] packed;
    // One over each entry of the diagonal.
    private final double[] scale;

    /** Lives in its thread's workspace, so it is valid until that thread makes the next one. */
    Strips(int size, int width) {
        this.size = size;
        packed = ROOM.get(place(width + WIDTH));
        scale = new double[size];
    }

    /** Of the block of a known factor that starts at an offset. */
    static Strips of(double[][] factor, int offset, int size) {
        Strips strips = new Strips(size, size);
        for (int i = 0; i < size; i++) {
            strips.take(factor[offset + i], offset, i);
        }
        return strips;
    }

    private void take(double[] row, int offset, int i) {
        scale[i] = 1 / row[offset + i];
        for (int j = i / LANES * LANES; j < size; j += LANES) {
            fromArray(SPECIES, row, offset + j).neg().intoArray(packed, place(j) + i * TILE);
        }
    }

    /** Of a column's entry in row 0 of the factor. A panel ends one tile below the diagonal. */
    private int place(int column) {
        int panel = column / TILE;
        return WIDTH * (size + TILE) + TILE * TILE * panel * (panel + 3) / 2 + column % TILE;
    }

    boolean isDefinite() {
        for (double value : scale) {
            if (!(value > 0 && value < Double.POSITIVE_INFINITY)) {
                return false;
            }
        }
        return true;
    }

    /** Takes the solved rows from {@code top} on out of the tile at (i, j). */
    void eliminate(double[][] rows, int i, int j, int top) {
        double[] u = packed;
        DoubleVector left0 = fromArray(SPECIES, rows[i], j);
        DoubleVector right0 = fromArray(SPECIES, rows[i], j + LANES);
        DoubleVector left1 = fromArray(SPECIES, rows[i + 1], j);
        DoubleVector right1 = fromArray(SPECIES, rows[i + 1], j + LANES);
        DoubleVector left2 = fromArray(SPECIES, rows[i + 2], j);
        DoubleVector right2 = fromArray(SPECIES, rows[i + 2], j + LANES);
        DoubleVector left3 = fromArray(SPECIES, rows[i + 3], j);
        DoubleVector right3 = fromArray(SPECIES, rows[i + 3], j + LANES);
        DoubleVector left4 = fromArray(SPECIES, rows[i + 4], j);
        DoubleVector right4 = fromArray(SPECIES, rows[i + 4], j + LANES);
        DoubleVector left5 = fromArray(SPECIES, rows[i + 5], j);
        DoubleVector right5 = fromArray(SPECIES, rows[i + 5], j + LANES);
        DoubleVector left6 = fromArray(SPECIES, rows[i + 6], j);
        DoubleVector right6 = fromArray(SPECIES, rows[i + 6], j + LANES);
        DoubleVector left7 = fromArray(SPECIES, rows[i + 7], j);
        DoubleVector right7 = fromArray(SPECIES, rows[i + 7], j + LANES);
        int column = place(i);
        int end = i * WIDTH;
        for (int k = top; k < i; k++) {
            DoubleVector left = fromArray(SPECIES, u, k * WIDTH);
            DoubleVector right = fromArray(SPECIES, u, k * WIDTH + LANES);
            int at = column + k * TILE;
            left0 = broadcast(SPECIES, u[at]).fma(left, left0);
            right0 = broadcast(SPECIES, u[at]).fma(right, right0);
            left1 = broadcast(SPECIES, u[at + 1]).fma(left, left1);
            right1 = broadcast(SPECIES, u[at + 1]).fma(right, right1);
            left2 = broadcast(SPECIES, u[at + 2]).fma(left, left2);
            right2 = broadcast(SPECIES, u[at + 2]).fma(right, right2);
            left3 = broadcast(SPECIES, u[at + 3]).fma(left, left3);
            right3 = broadcast(SPECIES, u[at + 3]).fma(right, right3);
            left4 = broadcast(SPECIES, u[at + 4]).fma(left, left4);
            right4 = broadcast(SPECIES, u[at + 4]).fma(right, right4);
            left5 = broadcast(SPECIES, u[at + 5]).fma(left, left5);
            right5 = broadcast(SPECIES, u[at + 5]).fma(right, right5);
            left6 = broadcast(SPECIES, u[at + 6]).fma(left, left6);
            right6 = broadcast(SPECIES, u[at + 6]).fma(right, right6);
            left7 = broadcast(SPECIES, u[at + 7]).fma(left, left7);
            right7 = broadcast(SPECIES, u[at + 7]).fma(right, right7);
        }
        left0.intoArray(u, end);
        right0.intoArray(u, end + LANES);
        left1.intoArray(u, end + 2 * LANES);
        right1.intoArray(u, end + 3 * LANES);
        left2.intoArray(u, end + 4 * LANES);
        right2.intoArray(u, end + 5 * LANES);
        left3.intoArray(u, end + 6 * LANES);
        right3.intoArray(u, end + 7 * LANES);
        left4.intoArray(u, end + 8 * LANES);
        right4.intoArray(u, end + 9 * LANES);
        left5.intoArray(u, end + 10 * LANES);
        right5.intoArray(u, end + 11 * LANES);
        left6.intoArray(u, end + 12 * LANES);
        right6.intoArray(u, end + 13 * LANES);
        left7.intoArray(u, end + 14 * LANES);
        right7.intoArray(u, end + 15 * LANES);
    }

    private void findScale(int i, int k) {
        double pivot = packed[k * WIDTH + k % WIDTH];
        for (int at = i * WIDTH + k % WIDTH; at < k * WIDTH; at += WIDTH) {
            pivot = Math.fma(-packed[at], packed[at], pivot);
        }
        scale[k] = 1 / Math.sqrt(pivot);
    }

    /**
     * Solves that tile's own triangle, into the rows.
     *
     * @param ofFactor whether the rows are the factor itself
     */
    void finish(double[][] rows, int i, int j, boolean ofFactor) {
        double[] u = packed;
        int column = place(i) - i;
        int leftCopy = place(j);
        int rightCopy = place(j + LANES);
        for (int k = i; k < Math.min(size, i + TILE); k++) {
            int end = k * WIDTH;
            if (ofFactor && i >= j) {
                findScale(i, k);
            }
            DoubleVector left = fromArray(SPECIES, u, end);
            DoubleVector right = fromArray(SPECIES, u, end + LANES);
            for (int above = i; above < k; above++) {
                DoubleVector multiple = broadcast(SPECIES, u[column + k + above * TILE]);
                left = multiple.fma(fromArray(SPECIES, u, above * WIDTH), left);
                right = multiple.fma(fromArray(SPECIES, u, above * WIDTH + LANES), right);
            }
            left = left.mul(scale[k]);
            right = right.mul(scale[k]);
            left.intoArray(u, end);
            right.intoArray(u, end + LANES);
            left.intoArray(rows[k], j);
            right.intoArray(rows[k], j + LANES);
            if (ofFactor) {
                left.neg().intoArray(u, leftCopy + k * TILE);
                right.neg().intoArray(u, rightCopy + k * TILE);
            }
        }
    }
}
