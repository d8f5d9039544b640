package org.pathline.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;
import org.pathline.numerics.neighbours.KdTree;

/** A solid given voxel by voxel. Beyond the voxels there is fluid. */
final class VoxelShape implements Shape {
    // A normal is averaged over this many faces, which smooths the steps of a sloping wall.
    private static final int SMOOTHED_FACES = 12;
    // In voxels: where the wall is, in a frame that its body has left.
    private static final double FAR = 1e9;

    private final double[] origin;
    private final double[] spacing;
    private final int[] size;
    private final BitSet solid;
    private final double[][] faces;
    private final double[][] normals;
    private final KdTree tree;

    VoxelShape(double[] origin, double[] spacing, int[] size, BitSet solid) {
        this.origin = origin;
        this.spacing = spacing;
        this.size = size;
        this.solid = solid;
        List<double[]> centres = new ArrayList<>();
        List<double[]> directions = new ArrayList<>();
        solid.stream().forEach(voxel -> addFaces(voxel, centres, directions));
        faces = centres.toArray(double[][]::new);
        normals = directions.toArray(double[][]::new);
        tree = new KdTree(Columns.ofRows(centres, size.length));
    }

    boolean hasVoxelsOf(Shape other) {
        return other instanceof VoxelShape voxels && solid.equals(voxels.solid);
    }

    boolean hasWalls() {
        return faces.length > 0;
    }

    @Override
    public Foot foot(double[] point) {
        if (!hasWalls()) {
            return Foot.behind(point, Vectors.unit(new double[size.length]), distance(point));
        }
        KdTree.Nearest nearest = tree.nearest(SMOOTHED_FACES).around(point);
        return new Foot(
                faces[nearest.point(0)],
                Vectors.unit(meanOver(nearest, normals)),
                isSolid(point) ? -nearest.distance(0) : nearest.distance(0));
    }

    @Override
    public double distance(double[] point) {
        return hasWalls()
                ? (isSolid(point) ? -1 : 1) * tree.nearest(1).around(point).distance(0)
                : FAR * Vectors.length(spacing);
    }

    /** The distance to a plane through the nearest faces, which resolves less than a voxel. */
    double smoothDistance(double[] point) {
        KdTree.Nearest nearest = tree.nearest(SMOOTHED_FACES).around(point);
        return Vectors.dot(Vectors.minus(point, meanOver(nearest, faces)), Vectors.unit(meanOver(nearest, normals)));
    }

    private double[] meanOver(KdTree.Nearest nearest, double[][] ofFace) {
        double[] own = normals[nearest.point(0)];
        double[] sum = new double[size.length];
        int count = 0;
        for (int face : nearest.points()) {
            // The far side of a thin wall faces the other way.
            if (Vectors.dot(normals[face], own) >= 0) {
                RowOps.addScaled(sum, 1, ofFace[face], 0, sum.length);
                count++;
            }
        }
        return Vectors.times(1.0 / count, sum);
    }

    /** One step among the faces of a row tilts their mean by this much. */
    @Override
    public double normalError() {
        return Math.pow(SMOOTHED_FACES, -1.0 / (size.length - 1));
    }

    @Override
    public boolean blocks(double[] from, double[] to) {
        double[] line = Vectors.minus(to, from);
        int steps = 1
                + (int) Math.min(
                        1e4,
                        3
                                * IntStream.range(0, size.length)
                                        .mapToDouble(axis -> Math.abs(line[axis]) / spacing[axis])
                                        .max()
                                        .orElseThrow());
        return IntStream.range(1, steps).anyMatch(step -> isSolid(Vectors.plus(from, (double) step / steps, line)));
    }

    private boolean isSolid(double[] point) {
        int voxel = 0;
        for (int axis = size.length - 1; axis >= 0; axis--) {
            long index = Math.round((point[axis] - origin[axis]) / spacing[axis]);
            if (index < 0 || index >= size[axis]) {
                return false;
            }
            voxel = voxel * size[axis] + (int) index;
        }
        return solid.get(voxel);
    }

    private void addFaces(int voxel, List<double[]> centres, List<double[]> directions) {
        int[] stride = {1, size[0], size[0] * size[1]};
        for (int face = 0; face < 2 * size.length; face++) {
            int axis = face / 2;
            int side = face % 2 == 0 ? -1 : 1;
            int neighbour = voxel / stride[axis] % size[axis] + side;
            if (neighbour >= 0 && neighbour < size[axis] && !solid.get(voxel + side * stride[axis])) {
                double[] normal = new double[size.length];
                normal[axis] = side;
                double[] centre = new double[size.length];
                Arrays.setAll(
                        centre,
                        k -> origin[k] + spacing[k] * (Math.floorDiv(voxel, stride[k]) % size[k] + normal[k] / 2));
                centres.add(centre);
                directions.add(normal);
            }
        }
    }
}
