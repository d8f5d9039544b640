package org.pathline.geometry;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.pathline.numerics.Vectors;
import org.pathline.runtime.Lazy;
import org.pathline.runtime.Stage;
import org.pathline.tracks.InputException;

/** Solids given voxel by voxel: once, or for each of some times. Beyond the voxels there is fluid. */
public final class Mask {
    private final double[] origin;
    private final double[] spacing;
    private final int[] size;
    private final List<BitSet> solid;
    private final double[] times;
    private final Stage<VoxelShape> shapes;
    private final Lazy<double[]> centroid = new Lazy<>(this::findCentroid);

    /**
     * @param origin the centre of the first voxel
     * @param solid for each time, a bit for each voxel, x fastest
     * @param times ascending; a single frame holds at all times
     */
    public Mask(double[] origin, double[] spacing, int[] size, List<BitSet> solid, double[] times) {
        this.origin = origin;
        this.spacing = spacing;
        this.size = size;
        this.solid = solid;
        this.times = times;
        int voxels = Arrays.stream(size).reduce(1, (a, b) -> a * b);
        boolean empty = solid.stream().allMatch(BitSet::isEmpty);
        if (empty || solid.stream().anyMatch(frame -> frame.cardinality() == voxels)) {
            throw new InputException("The mask is " + (empty ? "zero" : "solid")
                    + " everywhere. It must be zero in the fluid, and nowhere else.");
        }
        shapes = Stage.transitory(solid.size(), frame -> new VoxelShape(origin, spacing, size, solid.get(frame)))
                .keeping(1)
                .remembering(4);
    }

    public Mask(double[] origin, double[] spacing, int[] size, BitSet solid) {
        this(origin, spacing, size, List.of(solid), new double[1]);
    }

    public double[] origin() {
        return origin;
    }

    public double[] spacing() {
        return spacing;
    }

    public int[] size() {
        return size;
    }

    public List<BitSet> solid() {
        return solid;
    }

    public double[] times() {
        return times;
    }

    public boolean moves() {
        return solid.size() > 1;
    }

    /** The solids of the nearest frame. Frames show only how a wall moves across itself, which adds to its velocity. */
    Body at(double time, Wall wall, double[] velocity) {
        int found = Arrays.binarySearch(times, time);
        int after = Math.min(times.length - 1, found >= 0 ? found : -found - 1);
        int frame = after > 0 && time - times[after - 1] < times[after] - time ? after - 1 : after;
        return new Body(
                shapes.get(frame),
                centroid.get(),
                wall,
                foot -> moves() ? Vectors.plus(velocity, advance(frame, foot.point()), foot.normal()) : velocity);
    }

    private double advance(int frame, double[] point) {
        int before = frame > 0 && shapes.get(frame - 1).hasWalls() ? frame - 1 : frame;
        int after = frame + 1 < times.length && shapes.get(frame + 1).hasWalls() ? frame + 1 : frame;
        return before == after
                ? 0
                : (shapes.get(before).smoothDistance(point) - shapes.get(after).smoothDistance(point))
                        / (times[after] - times[before]);
    }

    private double[] findCentroid() {
        BitSet first =
                solid.stream().filter(frame -> !frame.isEmpty()).findFirst().orElseThrow();
        int[] stride = {1, size[0], size[0] * size[1]};
        double[] centre = new double[size.length];
        Arrays.setAll(
                centre,
                axis -> origin[axis]
                        + spacing[axis]
                                * first.stream()
                                        .map(voxel -> voxel / stride[axis] % size[axis])
                                        .average()
                                        .orElseThrow());
        return centre;
    }
}
