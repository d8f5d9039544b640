package org.pathline.numerics;

/**
 * The inner loops of the dense kernels. The JIT vectorises a loop only if it is short, sums nothing across
 * iterations and uses one index for all its arrays, so matrices are arrays of rows and every update is row by row.
 */
public final class RowOps {
    private RowOps() {}

    /** {@code target += factor * row}, from index {@code from} up to {@code to}. */
    public static void addScaled(double[] target, double factor, double[] row, int from, int to) {
        for (int j = from; j < to; j++) {
            target[j] = Math.fma(factor, row[j], target[j]);
        }
    }

    /** Adds {@code factors[k] * rows[k]} for k from {@code first} up to {@code end}; four a pass spare stores. */
    public static void addCombination(
            double[] target, double[] factors, double[][] rows, int first, int end, int from, int to) {
        int k = first;
        for (; k + 4 <= end; k += 4) {
            addFour(target, factors, rows, k, from, to);
        }
        for (; k < end; k++) {
            addScaled(target, factors[k], rows[k], from, to);
        }
    }

    private static void addFour(double[] target, double[] factors, double[][] rows, int k, int from, int to) {
        double a = factors[k];
        double b = factors[k + 1];
        double c = factors[k + 2];
        double d = factors[k + 3];
        double[] p = rows[k];
        double[] q = rows[k + 1];
        double[] r = rows[k + 2];
        double[] s = rows[k + 3];
        for (int j = from; j < to; j++) {
            target[j] = Math.fma(d, s[j], Math.fma(c, r[j], Math.fma(b, q[j], Math.fma(a, p[j], target[j]))));
        }
    }

    /** {@code target += a * b}, element by element. */
    public static void addProduct(double[] target, double[] a, double[] b, int count) {
        for (int j = 0; j < count; j++) {
            target[j] = Math.fma(a[j], b[j], target[j]);
        }
    }

    /** {@code target = a * b}, element by element. */
    public static void multiply(double[] target, double[] a, double[] b, int count) {
        for (int j = 0; j < count; j++) {
            target[j] = a[j] * b[j];
        }
    }

    /** {@code target = factor * row}. */
    public static void setScaled(double[] target, double factor, double[] row, int count) {
        for (int j = 0; j < count; j++) {
            target[j] = factor * row[j];
        }
    }

    public static void scale(double[] target, double factor, int from, int to) {
        for (int j = from; j < to; j++) {
            target[j] *= factor;
        }
    }

    public static double dot(double[] a, double[] b, int from, int to) {
        double even = 0;
        double odd = 0;
        int j = from;
        for (; j + 1 < to; j += 2) {
            even = Math.fma(a[j], b[j], even);
            odd = Math.fma(a[j + 1], b[j + 1], odd);
        }
        return j < to ? Math.fma(a[j], b[j], even + odd) : even + odd;
    }
}
