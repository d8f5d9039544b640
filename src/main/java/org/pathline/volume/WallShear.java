package org.pathline.volume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.analysis.NumberTable;
import org.pathline.geometry.Foot;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.pipeline.FlowValues;
import org.pathline.pipeline.Fluid;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Walls;
import org.pathline.tracks.InputException;

/** The force that the fluid exerts along the walls, for each unit of area. */
public final class WallShear {
    private WallShear() {}

    /** A row for each time and each place on a wall that the data reach, about a voxel apart. */
    public static NumberTable of(Reconstruction flow, Grid grid, Progress progress) {
        Fluid fluid = flow.header().fluid();
        Map<Walls, List<Foot>> known = new HashMap<>();
        List<List<Foot>> feetByTime = Arrays.stream(grid.times())
                .mapToObj(flow::wallsAt)
                .map(walls -> known.computeIfAbsent(walls, key -> feet(walls, flow, grid)))
                .toList();
        boolean unwalled = feetByTime.stream().allMatch(List::isEmpty);
        if (unwalled || fluid.viscosity() == 0) {
            throw new InputException("Wall shear needs a result that was reconstructed with "
                    + (unwalled ? "--bodies or --mask, and data that reach a wall." : "--viscosity."));
        }
        int dimensions = flow.dimensions();

        List<double[]> rows = new ArrayList<>();
        for (int k = 0; k < grid.times().length; k++) {
            progress.update("Reading the walls", (double) k / grid.times().length);
            List<Foot> feet = feetByTime.get(k);
            FlowValues values = flow.probe(
                    grid.times()[k],
                    Columns.ofRows(feet.stream().map(Foot::point).toList(), dimensions));
            for (int i = 0; i < feet.size(); i++) {
                double[] stress = Vectors.times(
                        fluid.stressFactor() * fluid.viscosity(),
                        shearRate(Columns.row(values.gradient(), i), feet.get(i).normal()));
                if (!Double.isNaN(stress[0])) {
                    rows.add(Columns.flatten(new double[][] {
                        {grid.times()[k]},
                        feet.get(i).point(),
                        feet.get(i).normal(),
                        stress,
                        {Vectors.length(stress), values.pressure()[i]}
                    }));
                }
            }
        }
        Stream<String> vectors = Stream.of("", "n", "tau_")
                .flatMap(prefix -> Stream.of("x", "y", "z").limit(dimensions).map(prefix::concat));
        List<String> names = Stream.of(Stream.of("t"), vectors, Stream.of("tau", "p"))
                .flatMap(part -> part)
                .toList();
        return new NumberTable("Wall shear", names, Columns.ofRows(rows, names.size()));
    }

    /** The part of 2 S n that lies along the wall. */
    private static double[] shearRate(double[] gradient, double[] normal) {
        int dimensions = normal.length;
        double[] traction = new double[dimensions];
        for (int entry = 0; entry < gradient.length; entry++) {
            traction[entry / dimensions] += gradient[entry] * normal[entry % dimensions];
            traction[entry % dimensions] += gradient[entry] * normal[entry / dimensions];
        }
        return Vectors.across(traction, normal);
    }

    /** Drops the voxels near a wall on to it, and keeps one foot in each voxel for each way that a wall can face. */
    private static List<Foot> feet(Walls walls, Reconstruction flow, Grid grid) {
        double reach = Math.max(
                flow.header().patchRadius() / 3,
                1.5 * Arrays.stream(grid.spacing()).max().orElseThrow());
        Map<List<Long>, Foot> feet = new LinkedHashMap<>();
        for (int slice = 0; slice < grid.slices(); slice++) {
            for (double[] voxel : Columns.transpose(grid.points(slice, 1))) {
                for (Foot foot : walls.near(voxel, reach)) {
                    List<Long> cell = IntStream.range(0, voxel.length)
                            .mapToObj(axis ->
                                    2 * Math.round((foot.point()[axis] - grid.origin()[axis]) / grid.spacing()[axis])
                                            + (foot.normal()[axis] < 0 ? 1 : 0))
                            .toList();
                    feet.putIfAbsent(cell, foot);
                }
            }
        }
        return List.copyOf(feet.values());
    }
}
