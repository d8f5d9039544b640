package org.pathline.io.samples;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.pathline.tracks.Frame;

/**
 * The range of each column without its sentinels: values such as -9999 that stand for a missing one, and that would
 * otherwise set the scale of the whole fit. A wide gap parts them from all the others.
 */
public final class Bulk {
    public static final String SENTINEL = "rows left out: a value lies far from all others, as -9999 would";

    private static final int FEWEST_ROWS = 20;
    // The gap, in extents of the rest. Only a rare value needs no more than the middle one.
    private static final double GAP_BEFORE_NINES = 0.5;
    private static final double GAP_BEFORE_A_RARE_VALUE = 10;
    private static final double GAP_BEFORE_ANY = 1000;
    private static final double RARE = 0.01;

    private final double[] least;
    private final double[] greatest;

    /** Takes x, y and z, and then any velocities. */
    Bulk(List<Extremes> columns, long rows) {
        least = new double[columns.size()];
        greatest = new double[least.length];
        int[][] core = columns.stream().map(Bulk::core).toArray(int[][]::new);
        double[] extent = new double[2];
        for (int c = 0; c < least.length; c++) {
            double low = columns.get(c).value(core[c][0]);
            double high = columns.get(c).value(core[c][1]);
            extent[c / 3] = Math.max(extent[c / 3], c < 3 ? high - low : Math.max(-low, high));
        }
        for (int c = 0; c < least.length; c++) {
            least[c] = edge(columns.get(c), core[c][0], -1, extent[c / 3], rows);
            greatest[c] = edge(columns.get(c), core[c][1], 1, extent[c / 3], rows);
        }
    }

    /** The ends of the values that are certainly real. */
    private static int[] core(Extremes column) {
        if (column.size() < 4) {
            int commonest = IntStream.range(0, column.size())
                    .boxed()
                    .max(Comparator.<Integer, Boolean>comparing(i -> !isNines(column.value(i)))
                            .thenComparingLong(column::count))
                    .orElseThrow();
            return new int[] {commonest, commonest};
        }
        int outer = column.size() == 2 * Extremes.AT_EACH_END ? Extremes.AT_EACH_END - 1 : column.size() / 4;
        return new int[] {outer, column.size() - 1 - outer};
    }

    /** Goes outward up to the first gap that is too wide. */
    private static double edge(Extremes column, int start, int step, double coreExtent, long rows) {
        int at = start;
        for (; at + step >= 0 && at + step < column.size(); at += step) {
            double extent = coreExtent + Math.abs(column.value(at) - column.value(start));
            double widest = isNines(column.value(at + step))
                    ? GAP_BEFORE_NINES
                    : (double) column.count(at + step) <= Math.max(1, RARE * (double) rows)
                            ? GAP_BEFORE_A_RARE_VALUE
                            : GAP_BEFORE_ANY;
            if (rows >= FEWEST_ROWS
                    && extent > 0
                    && Math.abs(column.value(at + step) - column.value(at)) > widest * extent) {
                break;
            }
        }
        return column.value(at);
    }

    /** Whether a value is 999, -9999, 999.9 or the like. */
    public static boolean isNines(double value) {
        return Math.abs(value) >= 999 && Double.toString(value).matches("-?9[9.]*0?(E\\d+)?");
    }

    /** 2 if all samples have the same z. */
    public int dimensions() {
        return least[2] < greatest[2] ? 3 : 2;
    }

    /** Whether the samples are velocities with a w; one that is not zero throughout, if they lie in a plane. */
    public boolean hasThirdComponent() {
        return least.length > 5 && (dimensions() == 3 || least[5] != 0 || greatest[5] != 0);
    }

    /** Takes a frame as it was read. */
    public boolean holds(Frame frame, int row) {
        for (int c = 0; c < least.length; c++) {
            double value = c < 3 ? frame.position()[c][row] : frame.velocity()[c - 3][row];
            if (value < least[c] || value > greatest[c]) {
                return false;
            }
        }
        return true;
    }
}
