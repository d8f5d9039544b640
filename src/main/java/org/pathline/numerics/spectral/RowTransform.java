package org.pathline.numerics.spectral;

import java.util.Arrays;

/**
 * The discrete Fourier transform of every column of a table at once. Each step works on whole rows, so it vectorises,
 * and reordering them costs nothing. For one thread.
 */
final class RowTransform {
    private final int size;
    // The size without its factors of two.
    private final int odd;
    private final int[] order;
    private final float[] cos;
    private final float[] sin;
    private final float[][] reordered;
    private final float[][] spareRe;
    private final float[][] spareIm;

    /** Takes a size that is 1, or a multiple of 4. */
    RowTransform(int size, int columns) {
        this.size = size;
        int halvings = Integer.numberOfTrailingZeros(size);
        odd = size >> halvings;
        order = new int[size];
        Arrays.setAll(order, row -> (row % odd << halvings) + (Integer.reverse(row / odd) >>> 1 >>> (31 - halvings)));
        cos = FloatRows.of(size, k -> Math.cos(2 * Math.PI * k / size));
        sin = FloatRows.of(size, k -> Math.sin(2 * Math.PI * k / size));
        reordered = new float[size][];
        spareRe = FloatRows.zeros(odd, columns);
        spareIm = FloatRows.zeros(odd, columns);
    }

    /**
     * Row j becomes the sum of {@code row[k] * exp(2 pi i j k / size)}. With the two tables swapped, the exponent is
     * negative. The tables may come out with other arrays as their rows.
     */
    void apply(float[][] re, float[][] im) {
        reorder(re);
        reorder(im);
        combine(re, im, 0, size);
    }

    private void reorder(float[][] rows) {
        for (int row = 0; row < size; row++) {
            reordered[row] = rows[order[row]];
        }
        System.arraycopy(reordered, 0, rows, 0, size);
    }

    /** Cooley and Tukey's decimation in time; depth first, so that the rows stay in the cache. */
    private void combine(float[][] re, float[][] im, int first, int count) {
        if (count == odd) {
            transformOdd(re, im, first);
            return;
        }
        int half = count / 2;
        combine(re, im, first, half);
        combine(re, im, first + half, half);
        for (int k = 0; k < half; k++) {
            butterfly(re, im, first + k, first + k + half, k * size / count);
        }
    }

    /** Rows a and b become a plus and minus b, which is first turned by so many parts of a circle. */
    private void butterfly(float[][] re, float[][] im, int a, int b, int angle) {
        if (4 * angle == size) {
            // A quarter turn only swaps the parts of b, and one's sum and difference.
            FloatRows.butterfly(re[a], im[b]);
            FloatRows.butterfly(im[a], re[b]);
            float[] sum = re[a];
            re[a] = im[b];
            im[b] = re[b];
            re[b] = sum;
            return;
        }
        if (angle > 0) {
            FloatRows.rotate(re[b], im[b], cos[angle], sin[angle]);
        }
        FloatRows.butterfly(re[a], re[b]);
        FloatRows.butterfly(im[a], im[b]);
    }

    /** By the definition, with the cosines acting on the sums of opposite rows and the sines on their differences. */
    private void transformOdd(float[][] re, float[][] im, int first) {
        for (int j = 1; j <= odd / 2; j++) {
            FloatRows.butterfly(re[first + j], re[first + odd - j]);
            FloatRows.butterfly(im[first + j], im[first + odd - j]);
        }
        sumOdd(re, first, spareRe);
        sumOdd(im, first, spareIm);
        for (int k = 1; k <= odd / 2; k++) {
            butterfly(re, im, first + k, first + odd - k, size / 4);
        }
    }

    private void sumOdd(float[][] rows, int first, float[][] spare) {
        for (int k = 1; k <= odd / 2; k++) {
            FloatRows.setSum(spare[k], rows[first], cos[k * size / odd], rows[first + 1]);
            FloatRows.setScaled(spare[odd - k], sin[k * size / odd], rows[first + odd - 1]);
            for (int j = 2; j <= odd / 2; j++) {
                int angle = j * k % odd * size / odd;
                FloatRows.addScaled(spare[k], cos[angle], rows[first + j]);
                FloatRows.addScaled(spare[odd - k], sin[angle], rows[first + odd - j]);
            }
        }
        for (int j = 1; j < odd; j++) {
            if (j <= odd / 2) {
                FloatRows.addScaled(rows[first], 1, rows[first + j]);
            }
            float[] used = rows[first + j];
            rows[first + j] = spare[j];
            spare[j] = used;
        }
    }
}
