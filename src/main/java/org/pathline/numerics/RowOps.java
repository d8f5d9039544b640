package org.pathline.numerics;

/**
 * The inner loops of the dense kernels. The JIT vectorises a loop only if it is short, sums nothing across
 * iterations and uses one index for all its arrays, so matrices are arrays of rows and every update is row by row.
 */
public final class RowOps {
    private static final int FEW_COLUMNS = 4;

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

    /** Adds multiples of p and q to x, y and z: the largest update that the JIT of Java 17 reliably vectorises. */
    public static void addPair(
            double[] x,
            double[] y,
            double[] z,
            double[] p,
            double xp,
            double yp,
            double zp,
            double[] q,
            double xq,
            double yq,
            double zq,
            int from,
            int to) {
        for (int j = from; j < to; j++) {
            double a = p[j];
            double b = q[j];
            x[j] = Math.fma(xq, b, Math.fma(xp, a, x[j]));
            y[j] = Math.fma(yq, b, Math.fma(yp, a, y[j]));
            z[j] = Math.fma(zq, b, Math.fma(zp, a, z[j]));
        }
    }

    /** {@code target += a * b}, element by element. */
    public static void addProduct(double[] target, double[] a, double[] b, int count) {
        for (int j = 0; j < count; j++) {
            target[j] = Math.fma(a[j], b[j], target[j]);
        }
    }

    /** Adds {@code a[k] * b[k]} for each k. */
    public static void addProducts(double[] target, double[][] a, double[][] b) {
        int k = 0;
        for (; k + 3 <= a.length; k += 3) {
            addThreeProducts(target, a[k], b[k], a[k + 1], b[k + 1], a[k + 2], b[k + 2]);
        }
        for (; k < a.length; k++) {
            addProduct(target, a[k], b[k], target.length);
        }
    }

    private static void addThreeProducts(
            double[] target, double[] a, double[] b, double[] c, double[] d, double[] e, double[] f) {
        for (int j = 0; j < target.length; j++) {
            target[j] = Math.fma(e[j], f[j], Math.fma(c[j], d[j], Math.fma(a[j], b[j], target[j])));
        }
    }

    /** {@code target = a * b}, element by element. */
    public static void multiply(double[] target, double[] a, double[] b, int count) {
        for (int j = 0; j < count; j++) {
            target[j] = a[j] * b[j];
        }
    }

    public static double[] squares(double[] row) {
        double[] squares = new double[row.length];
        multiply(squares, row, row, row.length);
        return squares;
    }

    /** {@code target /= row}, element by element. */
    public static void divide(double[] target, double[] row) {
        for (int j = 0; j < row.length; j++) {
            target[j] /= row[j];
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

    /** The product of a matrix and a table of rows that are so long. */
    public static double[][] times(double[][] matrix, double[][] rows, int count) {
        if (count < FEW_COLUMNS) {
            return timesFewColumns(matrix, rows, count);
        }
        double[][] product = new double[matrix.length][];
        for (int i = 0; i < matrix.length; i++) {
            product[i] = times(matrix[i], rows, count);
        }
        return product;
    }

    /** The same bits, without a loop for each four entries of the matrix. */
    private static double[][] timesFewColumns(double[][] matrix, double[][] rows, int count) {
        double[][] product = Columns.zeros(matrix.length, count);
        for (int j = 0; j < count; j++) {
            double[] column = Columns.row(rows, j);
            for (int i = 0; i < matrix.length; i++) {
                double[] factors = matrix[i];
                double sum = 0;
                for (int k = 0; k < factors.length; k++) {
                    sum = Math.fma(factors[k], column[k], sum);
                }
                product[i][j] = sum;
            }
        }
        return product;
    }

    /** The same for one row of factors. */
    public static double[] times(double[] factors, double[][] rows, int count) {
        double[] product = new double[count];
        addCombination(product, factors, rows, 0, factors.length, 0, count);
        return product;
    }

    /** {@code target += term}, for each element. */
    public static void add(double[] target, double term) {
        for (int j = 0; j < target.length; j++) {
            target[j] += term;
        }
    }

    /** In four parts, which hide each other's latency. */
    public static double sum(double[] values) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int j = 0;
        for (; j + 3 < values.length; j += 4) {
            a += values[j];
            b += values[j + 1];
            c += values[j + 2];
            d += values[j + 3];
        }
        for (; j < values.length; j++) {
            a += values[j];
        }
        return (a + b) + (c + d);
    }

    public static double dot(double[] p, double[] q, int from, int to) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int j = from;
        for (; j + 3 < to; j += 4) {
            a = Math.fma(p[j], q[j], a);
            b = Math.fma(p[j + 1], q[j + 1], b);
            c = Math.fma(p[j + 2], q[j + 2], c);
            d = Math.fma(p[j + 3], q[j + 3], d);
        }
        for (; j < to; j++) {
            a = Math.fma(p[j], q[j], a);
        }
        return (a + b) + (c + d);
    }
}
