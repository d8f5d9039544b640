package org.pathline.statistics;

import java.util.Arrays;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;
import org.pathline.statistics.bins.Bins;
import org.pathline.statistics.bins.Differences;
import org.pathline.tracks.Box;

/** Reads values that are given at the centres of bins, at any place. */
final class BinnedColumns {
    // A place has a value if this much of its weight lies on bins that have one.
    private static final double SUPPORTED = 0.25;

    private final Bins bins;
    private final double[][] values;

    // Indexed [column * dimensions + axis][bin].
    private final double[][] slopes;

    /** Takes a table that is indexed [column][bin]; NaN is where its first column has it. */
    BinnedColumns(Bins bins, double[][] values) {
        this.bins = bins;
        this.values = values;
        Differences differences = new Differences(bins, values[0]);
        slopes = new double[values.length * bins.dimensions()][];
        Arrays.setAll(slopes, k -> differences.slope(values[k / bins.dimensions()], k % bins.dimensions()));
    }

    /** The derivatives of each column along each axis, as columns of their own. */
    BinnedColumns gradient() {
        double[][] known = Columns.copy(slopes);
        Arrays.stream(known).forEach(column -> RowOps.addScaled(column, 0, values[0], 0, column.length));
        return new BinnedColumns(bins, known);
    }

    /** Exact for quadratics. Places are in the input's units, and the result is indexed [column][place]. */
    double[][] smooth(int phase, double[][] places) {
        return read(phase, places, 0.5);
    }

    /** Never beyond the values around, as a count or an error must be. */
    double[][] linear(int phase, double[][] places) {
        return read(phase, places, 0);
    }

    private double[][] read(int phase, double[][] places, double bending) {
        int dimensions = bins.dimensions();
        Box box = bins.bounds();
        double[][] read = Columns.filled(values.length, places[0].length, Double.NaN);
        int[] corner = new int[1 << dimensions];
        double[] weight = new double[corner.length];
        double[][] offset = new double[corner.length][dimensions];
        for (int point = 0; point < places[0].length; point++) {
            double[] place = Columns.row(places, point);
            double total = surround(phase, place, corner, weight, offset);
            // Only at an edge do the centres around not average to the place itself.
            double[] beyond = RowOps.times(Vectors.times(1 / total, weight), offset, dimensions);
            for (int column = 0; column < values.length && total > SUPPORTED && box.contains(place); column++) {
                double sum = 0;
                for (int k = 0; k < corner.length; k++) {
                    sum += weight[k] > 0 ? weight[k] * expanded(column, corner[k], offset[k], beyond, bending) : 0;
                }
                read[column][point] = sum / total;
            }
        }
        return read;
    }

    private double expanded(int column, int bin, double[] offset, double[] beyond, double bending) {
        double value = values[column][bin];
        for (int axis = 0; axis < offset.length && bending > 0; axis++) {
            value += bending * slopes[column * offset.length + axis][bin] * (offset[axis] + beyond[axis]);
        }
        return value;
    }

    /** Finds the centres round a place, their weights, and the place as seen from each. Returns the whole weight. */
    private double surround(int phase, double[] place, int[] corner, double[] weight, double[][] offset) {
        for (int k = 0; k < corner.length; k++) {
            corner[k] = phase * bins.stride(place.length);
            weight[k] = 1;
            for (int axis = 0; axis < place.length; axis++) {
                // Rounded, so that a centre takes nothing from its neighbours.
                double at = Math.rint(1e9 * ((place[axis] - bins.corner()[axis]) / bins.width()[axis] - 0.5)) / 1e9;
                double node = Math.floor(at) + (k >> axis & 1);
                int index = (int) Math.max(0, Math.min(bins.size()[axis] - 1, node));
                corner[k] += index * bins.stride(axis);
                weight[k] *= 1 - Math.abs(at - node);
                offset[k][axis] = (at - index) * bins.width()[axis];
            }
            weight[k] = Double.isNaN(values[0][corner[k]]) ? 0 : weight[k];
        }
        return RowOps.sum(weight);
    }
}
