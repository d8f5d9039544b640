package org.pathline.volume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.analysis.NumberTable;
import org.pathline.geometry.Bodies;
import org.pathline.geometry.Foot;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.pipeline.FlowValues;
import org.pathline.pipeline.Fluid;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Walls;
import org.pathline.tracks.InputException;

/** The force that the fluid exerts along the walls, for each unit of area, and what a user should know of it. */
public record WallShear(NumberTable table, List<String> notes, List<String> warnings) {
    // The velocity's error this share of a patch's radius from the wall gives that of the slope.
    private static final double LIFT = 1.0 / 6;

    /** A row for each time and each place on a wall that the data reach, about a voxel apart. */
    public static WallShear of(Reconstruction flow, Grid grid, Progress progress) {
        Map<Walls, WallPatches> known = new HashMap<>();
        List<WallPatches> byTime = Arrays.stream(grid.times())
                .mapToObj(flow::wallsAt)
                .map(walls -> known.computeIfAbsent(
                        walls,
                        key -> WallPatches.of(
                                walls.bodies().unscaled(), grid, flow.header().patchRadius())))
                .toList();
        boolean unwalled =
                byTime.stream().allMatch(patches -> patches.contacts().isEmpty());
        if (unwalled || flow.header().fluid().viscosity() == 0) {
            throw new InputException("Wall shear needs a result that was reconstructed with "
                    + (unwalled ? "--bodies or --mask, and data that reach a wall." : "--viscosity."));
        }
        List<ShearCalibration> calibrations = flow.header().allFramesPooled()
                ? ShearCalibration.of(
                        flow,
                        byTime.get(0),
                        rates(
                                byTime.get(0),
                                flow.probe(grid.times()[0], byTime.get(0).points(flow.dimensions()))),
                        Vectors.length(grid.spacing()))
                : Collections.nCopies(flow.wallsAt(grid.times()[0]).bodies().count(), ShearCalibration.NONE);
        List<double[]> rows = new ArrayList<>();
        for (int k = 0; k < grid.times().length; k++) {
            progress.update("Reading the walls", (double) k / grid.times().length);
            rows.addAll(rows(flow, grid.times()[k], byTime.get(k), calibrations));
        }
        Stream<String> vectors = Stream.of("", "n", "tau_")
                .flatMap(prefix ->
                        Stream.of("x", "y", "z").limit(flow.dimensions()).map(prefix::concat));
        List<String> names = Stream.of(Stream.of("t"), vectors, Stream.of("tau", "p", "body", "area", "sigma_tau"))
                .flatMap(part -> part)
                .toList();
        return new WallShear(
                new NumberTable("Wall shear", names, Columns.ofRows(rows, names.size())),
                calibrations.stream().flatMap(one -> one.notes().stream()).toList(),
                calibrations.stream().flatMap(one -> one.warnings().stream()).toList());
    }

    private static List<double[]> rows(
            Reconstruction flow, double time, WallPatches patches, List<ShearCalibration> calibrations) {
        Fluid fluid = flow.header().fluid();
        double viscosity = fluid.stressFactor() * fluid.viscosity();
        double lift = LIFT * flow.header().patchRadius();
        List<Foot> feet = patches.contacts().stream().map(Bodies.Contact::foot).toList();
        FlowValues values = flow.probe(time, patches.points(flow.dimensions()));
        List<double[]> rates = rates(patches, values);
        List<double[]> lifted = feet.stream()
                .map(foot -> Vectors.plus(foot.point(), lift, foot.normal()))
                .toList();
        double[] sigma = Columns.lengths(
                flow.probe(time, Columns.ofRows(lifted, flow.dimensions())).sigma());
        // The data may reach a wall, and have a hole just above it.
        double typical = Math.sqrt(Columns.meanSquare(sigma));
        List<double[]> rows = new ArrayList<>();
        for (int i : Columns.rowsWhere(feet.size(), any -> !Double.isNaN(rates.get(any)[0]))) {
            int body = patches.contacts().get(i).body();
            ShearCalibration calibration = calibrations.get(body);
            double[] stress = Vectors.times(viscosity * calibration.factor(), rates.get(i));
            double error = Math.hypot(
                    (Double.isNaN(sigma[i]) ? typical : sigma[i]) / lift,
                    calibration.sigma() * Vectors.length(rates.get(i)));
            rows.add(Columns.flatten(new double[][] {
                {time},
                feet.get(i).point(),
                feet.get(i).normal(),
                stress,
                {Vectors.length(stress), values.pressure()[i], body + 1, patches.area()[i], viscosity * error}
            }));
        }
        return rows;
    }

    private static List<double[]> rates(WallPatches patches, FlowValues values) {
        return IntStream.range(0, values.size())
                .mapToObj(i -> shearRate(
                        Columns.row(values.gradient(), i),
                        patches.contacts().get(i).foot().normal()))
                .toList();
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
}
