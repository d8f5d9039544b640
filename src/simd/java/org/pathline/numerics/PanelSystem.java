package org.pathline.numerics;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.pathline.numerics.Registers.LANES;
import static org.pathline.numerics.Registers.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;

/**
 * A system stored in panels of eight columns, each of which runs down to the diagonal. A panel's row is one cache line
 * of one or two vectors, and the rows follow each other, so every loop streams through the array.
 */
public final class PanelSystem extends DefiniteSystem {
    /** The columns of a panel, and the rows of a tile. */
    public static final int WIDE = 8;

    private static final ThreadBuffer BUFFER = new ThreadBuffer();

    private final double[] u;
    // The size, rounded up to whole tiles. Rows beyond the size hold rubbish, which no other row takes in.
    private final int height;
    // Two panels of the full height for further columns.
    private final int left;
    private final int right;
    // Minus one over each pivot.
    private final double[] scale;

    public PanelSystem(int size, int sides) {
        super(size, sides);
        height = (size + WIDE - 1) / WIDE * WIDE;
        left = panel(width + WIDE - 1);
        right = left + WIDE * height;
        u = BUFFER.get(right + WIDE * height);
        scale = new double[height];
        // What lay beside the last side would shrink with each system, and subnormal numbers are slow.
        Arrays.fill(u, panel(width - 1), left, 0);
    }

    /** Where the panel that holds a column starts. */
    public static int panel(int column) {
        int index = column >> 3;
        return ThreadBuffer.ALIGNED + 32 * index * (index + 1);
    }

    /** For filling the matrix. What lies below the diagonal means nothing, and the sides must be set afterwards. */
    public double[] values() {
        return u;
    }

    /** Where some values start that are free until the matrix is factored: two vectors for each row. */
    public int scratch() {
        return left;
    }

    @Override
    public double get(int row, int column) {
        return u[panel(column) + WIDE * row + (column & 7)];
    }

    @Override
    public void set(int row, int column, double value) {
        u[panel(column) + WIDE * row + (column & 7)] = value;
    }

    @Override
    public boolean factor() {
        for (int i = 0; i < size; i += WIDE) {
            factorRows(i);
        }
        for (int i = 0; i < size; i++) {
            // Substitution divides by the stored pivot, which may differ in its last bit.
            scale[i] = -1 / get(i, i);
            if (!(scale[i] < 0 && scale[i] > Double.NEGATIVE_INFINITY)) {
                return false;
            }
        }
        return true;
    }

    private void factorRows(int i) {
        int top = WIDE * i;
        for (int j = i; j < width; j += 2 * WIDE) {
            Tiles.eliminate(u, panel(i), panel(j), panel(Math.min(width - 1, j + WIDE)), 0, top);
        }
        Tiles.factor(u, panel(i) + top, Math.min(WIDE, size - i), scale, i);
        for (int j = i + WIDE; j < width; j += WIDE) {
            Tiles.solve(u, panel(i) + top, panel(j) + top, scale, i);
        }
    }

    @Override
    public double[] backSubstitute(double[] z) {
        double[] x = new double[height];
        // Each row's parts lie in the left panel.
        Arrays.fill(u, left, right, 0);
        for (int first = height - WIDE; first >= 0; first -= WIDE) {
            backSubstituteTile(first, z, x);
            addPanel(first, x);
        }
        return Arrays.copyOf(x, size);
    }

    private void backSubstituteTile(int first, double[] z, double[] x) {
        for (int j = Math.min(size, first + WIDE) - 1; j >= first; j--) {
            x[j] = (z[j] - total(u, left + WIDE * j)) * -scale[j];
            for (int i = first; i < j; i++) {
                int part = left + WIDE * i + j - first;
                u[part] = Math.fma(get(i, j), x[j], u[part]);
            }
        }
    }

    private void addPanel(int first, double[] x) {
        for (int lane = 0; lane < WIDE; lane += LANES) {
            DoubleVector known = fromArray(SPECIES, x, first + lane);
            int panel = panel(first) + lane;
            int parts = left + lane;
            for (int k = 0; k < WIDE * first; k += WIDE) {
                fromArray(SPECIES, u, panel + k)
                        .fma(known, fromArray(SPECIES, u, parts + k))
                        .intoArray(u, parts + k);
            }
        }
    }

    @Override
    public double[][] whitenedProducts(double[][] columns, int count) {
        double[][] products = Columns.zeros(LEADING_SIDES + 1, count + 2 * WIDE);
        for (int j = 0; j < count; j += 2 * WIDE) {
            for (int k = 0; k < size; k++) {
                for (int lane = 0; lane < WIDE; lane += LANES) {
                    fromArray(SPECIES, columns[k], j + lane).intoArray(u, left + WIDE * k + lane);
                    fromArray(SPECIES, columns[k], (j + WIDE < count ? j + WIDE : j) + lane)
                            .intoArray(u, right + WIDE * k + lane);
                }
            }
            whiten(0, products, j);
        }
        return between(products, 0, count);
    }

    @Override
    public double[][] unitProducts(int first) {
        double[][] products = Columns.zeros(LEADING_SIDES + 1, size + 2 * WIDE);
        for (int j = first / WIDE * WIDE; j < size; j += 2 * WIDE) {
            Arrays.fill(u, left + WIDE * j, right, 0);
            Arrays.fill(u, right + WIDE * j, right + WIDE * height, 0);
            for (int k = j; k < Math.min(size, j + 2 * WIDE); k++) {
                u[(k < j + WIDE ? left : right) + WIDE * k + k % WIDE] = 1;
            }
            whiten(j, products, j);
        }
        return between(products, first, size);
    }

    /** Whitens the two further panels, which count as zero above a first row. */
    private void whiten(int first, double[][] products, int at) {
        for (int i = first; i < size; i += WIDE) {
            int top = WIDE * i;
            Tiles.eliminate(u, panel(i), left, right, WIDE * first, top);
            Tiles.solve(u, panel(i) + top, left + top, scale, i);
            Tiles.solve(u, panel(i) + top, right + top, scale, i);
        }
        for (int lane = 0; lane < WIDE; lane += LANES) {
            multiply(left + lane, first, products, at + lane);
            multiply(right + lane, first, products, at + WIDE + lane);
        }
    }

    private void multiply(int panel, int first, double[][] products, int at) {
        int side0 = panel(size) + size % WIDE;
        int side1 = panel(size + 1) + (size + 1) % WIDE;
        int side2 = panel(size + 2) + (size + 2) % WIDE;
        DoubleVector with0 = zero(SPECIES);
        DoubleVector with1 = zero(SPECIES);
        DoubleVector with2 = zero(SPECIES);
        DoubleVector square = zero(SPECIES);
        for (int k = WIDE * first; k < WIDE * size; k += WIDE) {
            DoubleVector z = fromArray(SPECIES, u, panel + k);
            with0 = broadcast(SPECIES, u[side0 + k]).fma(z, with0);
            with1 = broadcast(SPECIES, u[side1 + k]).fma(z, with1);
            with2 = broadcast(SPECIES, u[side2 + k]).fma(z, with2);
            square = z.fma(z, square);
        }
        with0.intoArray(products[0], at);
        with1.intoArray(products[1], at);
        with2.intoArray(products[2], at);
        square.intoArray(products[LEADING_SIDES], at);
    }

    private static double[][] between(double[][] table, int from, int to) {
        Arrays.setAll(table, row -> Arrays.copyOfRange(table[row], from, to));
        return table;
    }
}
