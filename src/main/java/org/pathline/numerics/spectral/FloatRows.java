package org.pathline.numerics.spectral;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Loops over rows of floats. Each is small, and uses one index for all its rows, so that the JIT vectorises it. */
public final class FloatRows {
    private FloatRows() {}

    public static float[][] zeros(int rows, int length) {
        float[][] table = new float[rows][];
        Arrays.setAll(table, row -> new float[length]);
        return table;
    }

    public static float[] of(int length, IntToDoubleFunction value) {
        float[] row = new float[length];
        for (int i = 0; i < length; i++) {
            row[i] = (float) value.applyAsDouble(i);
        }
        return row;
    }

    public static void clear(float[][] table) {
        for (float[] row : table) {
            Arrays.fill(row, 0);
        }
    }

    /** {@code target = factor * row}. */
    public static void setScaled(float[] target, float factor, float[] row) {
        for (int i = 0; i < target.length; i++) {
            target[i] = factor * row[i];
        }
    }

    /** {@code target = a + factor * b}. */
    public static void setSum(float[] target, float[] a, float factor, float[] b) {
        for (int i = 0; i < target.length; i++) {
            target[i] = a[i] + factor * b[i];
        }
    }

    /** {@code target += factor * row}. */
    public static void addScaled(float[] target, float factor, float[] row) {
        setSum(target, target, factor, row);
    }

    public static void addScaled(float[][] target, float factor, float[][] table) {
        for (int row = 0; row < target.length; row++) {
            addScaled(target[row], factor, table[row]);
        }
    }

    /** {@code target = a * b}. */
    public static void setProduct(float[] target, float[] a, float[] b) {
        for (int i = 0; i < target.length; i++) {
            target[i] = a[i] * b[i];
        }
    }

    /** {@code target += factor * a * b}. */
    public static void addProduct(float[] target, float factor, float[] a, float[] b) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * a[i] * b[i];
        }
    }

    /** Adds {@code factors[k] * rows[k]} for each k, between two indices. Four in a pass spare stores. */
    public static void addCombination(float[] target, float[] factors, float[][] rows, int from, int to) {
        for (int k = 0; k < rows.length; k += 4) {
            int last = rows.length - 1;
            float[] a = rows[k];
            float[] b = rows[Math.min(k + 1, last)];
            float[] c = rows[Math.min(k + 2, last)];
            float[] d = rows[Math.min(k + 3, last)];
            float p = factors[k];
            float q = k + 1 <= last ? factors[k + 1] : 0;
            float r = k + 2 <= last ? factors[k + 2] : 0;
            float s = k + 3 <= last ? factors[k + 3] : 0;
            for (int i = from; i < to; i++) {
                target[i] += p * a[i] + q * b[i] + r * c[i] + s * d[i];
            }
        }
    }

    /** Of two tables, as of two vectors. */
    public static double dot(float[][] a, float[][] b) {
        float[] products = new float[a[0].length];
        for (int row = 0; row < a.length; row++) {
            addProduct(products, 1, a[row], b[row]);
        }
        double even = 0;
        double odd = products.length % 2 == 0 ? 0 : products[products.length - 1];
        for (int i = 1; i < products.length; i += 2) {
            even += products[i - 1];
            odd += products[i];
        }
        return even + odd;
    }

    /** Replaces a and b with their sum and their difference. */
    static void butterfly(float[] a, float[] b) {
        for (int i = 0; i < a.length; i++) {
            float first = a[i];
            float second = b[i];
            a[i] = first + second;
            b[i] = first - second;
        }
    }

    /** Multiplies complex numbers by {@code cos + i sin}. */
    static void rotate(float[] re, float[] im, float cos, float sin) {
        for (int i = 0; i < re.length; i++) {
            float x = re[i];
            float y = im[i];
            re[i] = cos * x - sin * y;
            im[i] = sin * x + cos * y;
        }
    }
}
