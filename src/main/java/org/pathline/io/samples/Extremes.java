package org.pathline.io.samples;

import java.util.Arrays;

/** The least and the greatest few different values of a column, and how often each occurs. */
final class Extremes {
    static final int AT_EACH_END = 8;

    private final double[] value = new double[2 * AT_EACH_END + 1];
    private final long[] count = new long[value.length];
    private int size;

    void accept(double next) {
        if (size == 2 * AT_EACH_END && next > value[AT_EACH_END - 1] && next < value[AT_EACH_END]) {
            return;
        }
        int place = Arrays.binarySearch(value, 0, size, next);
        if (place >= 0) {
            count[place]++;
            return;
        }
        shift(-place - 1, -place);
        value[-place - 1] = next;
        count[-place - 1] = 1;
        if (size > 2 * AT_EACH_END) {
            shift(AT_EACH_END + 1, AT_EACH_END);
        }
    }

    private void shift(int from, int to) {
        System.arraycopy(value, from, value, to, size - from);
        System.arraycopy(count, from, count, to, size - from);
        size += to - from;
    }

    int size() {
        return size;
    }

    /** They ascend. */
    double value(int index) {
        return value[index];
    }

    long count(int index) {
        return count[index];
    }
}
