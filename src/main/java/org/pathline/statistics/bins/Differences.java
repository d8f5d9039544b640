package org.pathline.statistics.bins;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Lagrange;

/** Finite differences of values on bins. A bin without a value has NaN, and no stencil reaches across it. */
public final class Differences {
    private static final int REACH = 2;
    private static final double[] FOURTH = {1, -4, 6, -4, 1};

    private final Bins bins;

    // For each axis and bin, the unbroken run of bins with values round it, and the weights of its slope.
    private final int[][][] runs;
    private final double[][][] weights;

    /** Takes a column that has values where all later ones do. */
    public Differences(Bins bins, double[] known) {
        this.bins = bins;
        runs = new int[bins.dimensions() + 1][known.length][];
        weights = new double[runs.length][known.length][];
        for (int axis : bins.varying()) {
            double[][][] stencils = new double[REACH + 1][REACH + 1][];
            for (int bin : Columns.rowsWhere(known.length, any -> !Double.isNaN(known[any]))) {
                int below = extent(known, bin, axis, -1);
                int above = extent(known, bin, axis, 1);
                if (stencils[below][above] == null) {
                    stencils[below][above] = Lagrange.slopes(
                            IntStream.rangeClosed(-below, above)
                                    .mapToDouble(further -> further * bins.spacing(axis))
                                    .toArray(),
                            0);
                }
                weights[axis][bin] = stencils[below][above];
                runs[axis][bin] = new int[below + above + 1];
                Arrays.setAll(runs[axis][bin], k -> bins.neighbour(bin, axis, k - below));
            }
        }
    }

    private int extent(double[] known, int bin, int axis, int direction) {
        int extent = 0;
        while (extent < REACH) {
            int next = bins.neighbour(bin, axis, direction * (extent + 1));
            if (next < 0 || Double.isNaN(known[next])) {
                break;
            }
            extent++;
        }
        return extent;
    }

    /** The derivative along an axis, or in time; 0 where there is no neighbour. */
    public double[] slope(double[] values, int axis) {
        double[] slope = new double[values.length];
        for (int bin = 0; bin < slope.length; bin++) {
            int[] run = runs[axis][bin];
            for (int k = 0; run != null && k < run.length; k++) {
                slope[bin] += weights[axis][bin][k] * values[run[k]];
            }
        }
        return slope;
    }

    /** The sum over the axes of the fourth difference. Near an edge it is that of the nearest bin that has one. */
    public double[] roughness(double[] values) {
        double[] sum = new double[values.length];
        for (int axis : bins.varying()) {
            for (int bin = 0; bin < sum.length; bin++) {
                int[] own = runs[axis][bin];
                int[] run = own == null || own.length == FOURTH.length ? own : widestNear(own, axis);
                for (int k = 0; run != null && run.length == FOURTH.length && k < run.length; k++) {
                    sum[bin] += FOURTH[k] * values[run[k]];
                }
            }
        }
        return sum;
    }

    private int[] widestNear(int[] run, int axis) {
        return Arrays.stream(run)
                .mapToObj(other -> runs[axis][other])
                .max(Comparator.comparingInt(other -> other.length))
                .orElseThrow();
    }
}
