package org.pathline.volume;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pathline.analysis.Quantity;
import org.pathline.numerics.Columns;
import org.pathline.options.Options;
import org.pathline.pipeline.ModelHeader;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.Box;
import org.pathline.tracks.Tracks;
import org.pathline.tracks.Units;

/**
 * The places and times of the voxels. The arrays have an entry for each axis of the flow.
 *
 * @param origin the position of the first voxel
 */
public record Grid(double[] origin, double[] spacing, int[] size, double[] times, Units units) {
    /** A grid over the whole flow, fine enough to show all that was fitted. */
    public static Grid covering(Reconstruction flow) {
        return covering(flow, Options.NONE);
    }

    /** The same, changed by any of the {@link VolumeOptions}. */
    public static Grid covering(Reconstruction flow, Options options) {
        ModelHeader header = flow.header();
        return GridChoice.choose(
                header.bounds(),
                header.patchRadius(),
                header.timeline(),
                header.allFramesPooled(),
                header.units(),
                options);
    }

    /** Internal: refuses options that no reconstruction of these tracks could meet. */
    public static void check(Tracks tracks, Options options) {
        GridChoice.choose(tracks.bounds(), Double.POSITIVE_INFINITY, tracks.timeline(), true, tracks.units(), options);
        Quantity.refuseStatistical(options.get(VolumeOptions.VOLUMES));
    }

    /** Internal: about the grid that a reconstruction of these tracks will get. */
    public static Grid expected(Tracks tracks, Options options) {
        Box box = tracks.bounds();
        double room =
                IntStream.range(0, tracks.dimensions()).mapToDouble(box::side).reduce(1, (a, b) -> a * b);
        double spacing =
                Math.pow(room * tracks.timeline().size() / (double) tracks.sampleCount(), 1.0 / tracks.dimensions());
        // A patch's radius is about three particle spacings.
        return GridChoice.choose(
                box,
                room > 0 ? 3 * spacing : Double.POSITIVE_INFINITY,
                tracks.timeline(),
                false,
                tracks.units(),
                options);
    }

    public int dimensions() {
        return size.length;
    }

    public int planeSize() {
        return size[0] * size[1];
    }

    public int slices() {
        return size.length == 3 ? size[2] : 1;
    }

    public double coordinate(int axis, double index) {
        return origin[axis] + index * spacing[axis];
    }

    /** The time between volumes; 0 if it varies, or there is only one. */
    public double timeStep() {
        double step = (times[times.length - 1] - times[0]) / (times.length - 1);
        return IntStream.range(0, times.length).allMatch(i -> Math.abs(times[0] + i * step - times[i]) < 1e-3 * step)
                ? step
                : 0;
    }

    /** The voxels of some slices, x fastest; indexed [axis][voxel]. */
    public double[][] points(int firstSlice, int slices) {
        return points(new int[] {0, 0, firstSlice}, new int[] {size[0], size[1], slices});
    }

    /** The same for a block, whose corner and extent have at least three axes. */
    double[][] points(int[] corner, int[] extent) {
        int width = extent[0];
        double[][] points = Columns.zeros(dimensions(), width * extent[1] * extent[2]);
        double[] x = IntStream.range(0, width)
                .mapToDouble(i -> coordinate(0, corner[0] + i))
                .toArray();
        for (int row = 0; row < extent[1] * extent[2]; row++) {
            int[] index = {0, row % extent[1], row / extent[1]};
            System.arraycopy(x, 0, points[0], row * width, width);
            for (int axis = 1; axis < points.length; axis++) {
                Arrays.fill(points[axis], row * width, (row + 1) * width, coordinate(axis, corner[axis] + index[axis]));
            }
        }
        return points;
    }

    /** From the first voxel to the last. */
    public Box bounds() {
        return new Box(
                origin,
                IntStream.range(0, dimensions())
                        .mapToDouble(axis -> coordinate(axis, size[axis] - 1))
                        .toArray());
    }

    /** The same region, with the voxels larger by a factor on each axis. */
    public Grid scaled(double... factor) {
        return new Grid(
                origin,
                IntStream.range(0, dimensions())
                        .mapToDouble(axis -> spacing[axis] * factor[axis])
                        .toArray(),
                IntStream.range(0, dimensions())
                        .map(axis -> 1 + (int) ((size[axis] - 1) / factor[axis]))
                        .toArray(),
                times,
                units);
    }

    /** The same places at other times. */
    public Grid at(double... otherTimes) {
        return new Grid(origin, spacing, size, otherTimes, units);
    }
}
