package org.pathline.numerics;

import java.util.Arrays;

/** Upper medians, of one large set or of many small ones. */
public final class Medians {
    private static final int SAMPLED = 1024;
    // Three standard deviations of the median's rank in the sample.
    private static final int MARGIN = 48;

    private Medians() {}

    /** Sorts only the values that lie near the median of a sample. Takes at least one. */
    static double of(double[] values) {
        double[] sample = Columns.select(values, Columns.spread(values.length, SAMPLED));
        Arrays.sort(sample);
        if (sample.length == values.length) {
            return sample[sample.length / 2];
        }
        double low = sample[SAMPLED / 2 - MARGIN];
        double high = sample[SAMPLED / 2 + MARGIN];
        int rank = values.length / 2 - Columns.rowsWhere(values.length, i -> values[i] < low).length;
        double[] near = Columns.select(
                values, Columns.rowsWhere(values.length, i -> Math.min(values[i] - low, high - values[i]) >= 0));
        boolean bracketed = Double.isFinite(high - low) && rank >= 0 && rank < near.length;
        double[] sorted = bracketed ? near : values.clone();
        Arrays.sort(sorted);
        return sorted[bracketed ? rank : values.length / 2];
    }

    /**
     * The median of each set in a table indexed [member][set], whose sets it sorts. A sorting network has no branches,
     * so the JIT vectorises it across the sets.
     */
    public static double[] sorting(double[][] table) {
        // Batcher's merge exchange, from Knuth's Sorting and Searching, 5.2.2.
        int top = Integer.highestOneBit(table.length - 1);
        for (int p = top; p > 0; p /= 2) {
            exchangeAll(table, p, p, 0);
            for (int q = top; q > p; q /= 2) {
                exchangeAll(table, q - p, p, p);
            }
        }
        return table[table.length / 2];
    }

    private static void exchangeAll(double[][] table, int distance, int mask, int wanted) {
        for (int i = 0; i + distance < table.length; i++) {
            if ((i & mask) == wanted) {
                exchange(table[i], table[i + distance]);
            }
        }
    }

    private static void exchange(double[] low, double[] high) {
        for (int set = 0; set < low.length; set++) {
            double a = low[set];
            double b = high[set];
            low[set] = Math.min(a, b);
            high[set] = Math.max(a, b);
        }
    }
}
