package org.pathline.volume;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pathline.geometry.Bodies;
import org.pathline.geometry.Foot;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.numerics.neighbours.KdTree;
import org.pathline.tracks.Box;

/** Places on the walls, about a voxel apart, each with the area that is nearer to it than to any other. */
record WallPatches(List<Bodies.Contact> contacts, double[] area) {
    private static final int NEIGHBOURS = 24;
    // The plane that touches a place is tried at so many points across three voxels.
    private static final int ALONG = 15;

    /** Drops the voxels near a wall on to it, and keeps one place in each voxel for each way that a wall can face. */
    static WallPatches of(Bodies bodies, Grid grid, double patchRadius) {
        double voxel = Arrays.stream(grid.spacing()).max().orElseThrow();
        double reach = Math.max(patchRadius / 3, 1.5 * voxel);
        Map<List<Long>, Bodies.Contact> byCell = new LinkedHashMap<>();
        for (int slice = 0; slice < grid.slices(); slice++) {
            for (double[] centre : Columns.transpose(grid.points(slice, 1))) {
                if (bodies.distance(centre) <= reach && !bodies.contains(centre)) {
                    bodies.contacts(centre).stream()
                            .filter(contact -> contact.foot().distance() <= reach)
                            .forEach(contact -> byCell.putIfAbsent(cell(contact.foot(), grid), contact));
                }
            }
        }
        WallPatches patches = new WallPatches(List.copyOf(byCell.values()), new double[byCell.size()]);
        KdTree.Nearest nearest = new KdTree(patches.points(grid.dimensions())).nearest(NEIGHBOURS);
        for (int patch = 0; patch < byCell.size(); patch++) {
            Foot foot = patches.contacts.get(patch).foot();
            List<double[]> rivals = Arrays.stream(nearest.around(foot.point()).points())
                    .mapToObj(other -> patches.contacts.get(other).foot())
                    // The far side of a thin wall faces the other way.
                    .filter(other -> Vectors.dot(other.normal(), foot.normal()) > -0.5)
                    .map(other -> Vectors.minus(other.point(), foot.point()))
                    .toList();
            patches.area[patch] = area(foot, rivals, grid, 3 * voxel / ALONG, reach);
        }
        return patches;
    }

    private static List<Long> cell(Foot foot, Grid grid) {
        return IntStream.range(0, grid.dimensions())
                .mapToObj(axis -> 2 * Math.round((foot.point()[axis] - grid.origin()[axis]) / grid.spacing()[axis])
                        + (foot.normal()[axis] < 0 ? 1 : 0))
                .toList();
    }

    /** Takes its neighbours as seen from it. The wall ends half a voxel beyond the grid. */
    private static double area(Foot foot, List<double[]> rivals, Grid grid, double step, double reach) {
        int dimensions = grid.dimensions();
        double[] normal = Arrays.copyOf(foot.normal(), 3);
        double[] first = Vectors.unit(
                Vectors.cross(normal, Math.abs(normal[2]) < 0.9 ? new double[] {0, 0, 1} : new double[] {1, 0, 0}));
        double[] second = dimensions == 3 ? Vectors.cross(normal, first) : new double[3];
        Box box = grid.bounds();
        int own = 0;
        for (int point = 0; point < (dimensions == 3 ? ALONG * ALONG : ALONG); point++) {
            double[] offset = Arrays.copyOf(
                    Vectors.plus(
                            Vectors.times(step * (point % ALONG - (ALONG - 1) / 2.0), first),
                            step * (Math.floorDiv(point, ALONG) - (ALONG - 1) / 2.0),
                            second),
                    dimensions);
            boolean nearest = true;
            for (int k = 0; k < rivals.size() && nearest; k++) {
                nearest = 2 * Vectors.dot(offset, rivals.get(k)) <= Vectors.dot(rivals.get(k), rivals.get(k));
            }
            for (int axis = 0; axis < dimensions && nearest; axis++) {
                nearest = Math.abs(foot.point()[axis] + offset[axis] - box.centre()[axis])
                        <= (box.side(axis) + grid.spacing()[axis]) / 2 + reach * normal[axis] * normal[axis];
            }
            own += nearest ? 1 : 0;
        }
        return own * Math.pow(step, dimensions - 1);
    }

    double[][] points(int dimensions) {
        return Columns.ofRows(
                contacts.stream().map(contact -> contact.foot().point()).toList(), dimensions);
    }
}
