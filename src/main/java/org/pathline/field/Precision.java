package org.pathline.field;

import java.util.Arrays;

/** Cuts numbers down to their leading bytes, which are all that a saved result then needs room for. */
public final class Precision {
    /** Within 2.5e-4 of the value: enough for a variance. */
    public static final int ROUGH = 3;

    /** Within 1e-6. */
    public static final int SINGLE = 4;

    // The sign and the exponent.
    private static final int LEADING_BITS = 12;

    private Precision() {}

    /** The fewest bytes, from {@link #SINGLE} on, that keep a relative error; all if that is NaN. */
    public static int bytesFor(double error) {
        int bytes = SINGLE;
        while (bytes < Double.BYTES && !(Math.scalb(1.0, LEADING_BITS - Byte.SIZE * bytes) <= error)) {
            bytes++;
        }
        return bytes;
    }

    /** Towards zero, so that cutting twice gives what the shorter cut alone would. */
    public static double cut(double value, int bytes) {
        return Double.longBitsToDouble(
                Double.doubleToRawLongBits(value) & (-1L << (Byte.SIZE * (Double.BYTES - bytes))));
    }

    public static double[] cut(double[] values, int bytes) {
        double[] cut = new double[values.length];
        for (int row = 0; row < cut.length; row++) {
            cut[row] = cut(values[row], bytes);
        }
        return cut;
    }

    public static double[][] cut(double[][] table, int bytes) {
        double[][] cut = new double[table.length][];
        Arrays.setAll(cut, column -> cut(table[column], bytes));
        return cut;
    }
}
