package org.pathline.numerics;

import java.util.Arrays;

/** A system stored as an array of rows, which is what the JIT can vectorise by itself. */
public final class RowSystem extends DefiniteSystem {
    private static final ThreadLocal<double[][]> MATRIX = ThreadLocal.withInitial(() -> new double[0][]);
    private static final ThreadLocal<double[][]> INVERSE = ThreadLocal.withInitial(() -> new double[0][]);
    // The values in a cache line.
    private static final int LINE = 8;
    private static final int LINES_A_PAGE = 64;

    private final double[][] rows;

    public RowSystem(int size, int sides) {
        super(size, sides);
        rows = room(MATRIX, width);
    }

    /**
     * Room for a matrix. With its header of two values a row fills whole cache lines, so that neighbours are aligned
     * alike. Rows that lie nearly a whole number of pages apart would compete for the cache, and lose a quarter of the
     * speed.
     */
    public static double[][] workspace(int size, int width) {
        int lines = width / LINE + 2;
        while (Math.abs(Math.IEEEremainder(lines, LINES_A_PAGE)) < LINES_A_PAGE / 8.0) {
            lines++;
        }
        return new double[size][LINE * lines - 2];
    }

    private static double[][] room(ThreadLocal<double[][]> workspace, int size) {
        if (workspace.get().length < size) {
            workspace.set(workspace(size + 64, size + 64));
        }
        return workspace.get();
    }

    /** For filling the matrix. What lies below the diagonal means nothing. */
    public double[][] rows() {
        return rows;
    }

    @Override
    public double get(int row, int column) {
        return rows[row][column];
    }

    @Override
    public void set(int row, int column, double value) {
        rows[row][column] = value;
    }

    @Override
    public boolean factor() {
        return RowElimination.factor(rows, size, width);
    }

    @Override
    public double[] backSubstitute(double[] z) {
        double[] x = new double[size];
        double[] parts = new double[PARTS];
        for (int i = size - 1; i >= 0; i--) {
            Arrays.fill(parts, 0);
            double[] row = rows[i];
            for (int j = size - 1; j > i; j--) {
                parts[j & (PARTS - 1)] = Math.fma(row[j], x[j], parts[j & (PARTS - 1)]);
            }
            x[i] = (z[i] - total(parts, 0)) * (1 / row[i]);
        }
        return x;
    }

    @Override
    public double[][] whitenedProducts(double[][] columns, int count) {
        RowElimination.substitute(rows, columns, size, count);
        double[][] products = Columns.zeros(LEADING_SIDES + 1, count);
        for (int k = 0; k < size; k++) {
            addProducts(products, k, columns[k], count);
        }
        return products;
    }

    @Override
    public double[][] unitProducts(int first) {
        int count = size - first;
        double[][] inverse = room(INVERSE, count);
        RowElimination.invert(rows, first, inverse, count);
        double[][] products = Columns.zeros(LEADING_SIDES + 1, count);
        for (int k = 0; k < count; k++) {
            addProducts(products, first + k, inverse[k], k + 1);
        }
        return products;
    }

    private void addProducts(double[][] products, int row, double[] whitened, int count) {
        for (int side = 0; side < LEADING_SIDES; side++) {
            RowOps.addScaled(products[side], rows[row][size + side], whitened, 0, count);
        }
        RowOps.addProduct(products[LEADING_SIDES], whitened, whitened, count);
    }
}
