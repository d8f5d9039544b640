package org.pathline.statistics.bins;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.statistics.links.Links;
import org.pathline.tracks.Box;

/**
 * Equal boxes side by side, for each phase of a period. They are numbered with x fastest and the phase slowest.
 * Where an axis is asked for, the one after those of space is the phase.
 *
 * @param corner the low corner of the first
 * @param homogeneous the axes along which nothing changes; each has one bin
 * @param period 0 if there is none, and then there is one phase
 */
public record Bins(double[] corner, double[] width, int[] size, boolean[] homogeneous, double period, int phases) {
    public int dimensions() {
        return size.length;
    }

    public int count() {
        return stride(dimensions()) * phases;
    }

    public int along(int axis) {
        return axis == dimensions() ? phases : size[axis];
    }

    public int stride(int axis) {
        int stride = 1;
        for (int lower = 0; lower < axis; lower++) {
            stride *= size[lower];
        }
        return stride;
    }

    /** A length, or for the phase a time. */
    public double spacing(int axis) {
        return axis == dimensions() ? period / phases : width[axis];
    }

    /** The axes along which the flow may change. */
    public int[] varying() {
        return Columns.rowsWhere(dimensions() + 1, axis -> axis == dimensions() ? period > 0 : !homogeneous[axis]);
    }

    public int index(int bin, int axis) {
        return bin / stride(axis) % along(axis);
    }

    /** The bin that lies so many further along an axis, or -1. The phase goes round. */
    public int neighbour(int bin, int axis, int further) {
        int own = index(bin, axis);
        int other = axis == dimensions() ? Math.floorMod(own + further, phases) : own + further;
        return other < 0 || other >= along(axis) ? -1 : bin + (other - own) * stride(axis);
    }

    public double[] centre(int bin) {
        double[] centre = new double[dimensions()];
        Arrays.setAll(centre, axis -> corner[axis] + (index(bin, axis) + 0.5) * width[axis]);
        return centre;
    }

    /** The times of the phases, within the first period. */
    public double[] times() {
        return IntStream.range(0, phases)
                .mapToDouble(phase -> phase * period / phases)
                .toArray();
    }

    public Box bounds() {
        double[] far = new double[dimensions()];
        Arrays.setAll(far, axis -> corner[axis] + size[axis] * width[axis]);
        return new Box(corner, far);
    }

    /**
     * The bin of each link. One beyond the ends counts to the nearest.
     *
     * @param offset gets its place from the centre of that bin, in widths; indexed [varying axis][link]
     */
    int[] locate(Links links, double[][] offset) {
        int[] bin = new int[links.size()];
        int[] axes = varying();
        for (int k = 0; k < axes.length; k++) {
            int axis = axes[k];
            int stride = stride(axis);
            if (axis == dimensions()) {
                double place = links.time() / spacing(axis);
                int first = stride * Math.floorMod(Math.round(place), phases);
                Arrays.setAll(bin, link -> bin[link] + first);
                Arrays.fill(offset[k], place - (double) Math.round(place));
                continue;
            }
            double[] coordinate = links.position()[axis];
            for (int link = 0; link < bin.length; link++) {
                double place = (coordinate[link] - corner[axis]) / width[axis];
                int index = Math.max(0, Math.min(size[axis] - 1, (int) place));
                bin[link] += index * stride;
                offset[k][link] = place - index - 0.5;
            }
        }
        return bin;
    }
}
