package org.pathline.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Lagrange;
import org.pathline.pipeline.Fluid;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Warning;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Timeline;
import org.pathline.tracks.Units;

/**
 * The force and the moment of the fluid on each body.
 *
 * @param table ends in the point that moments are taken about, and has NaN where the data do not surround a body
 */
public record BodyForces(NumberTable table, List<String> notes, List<String> warnings) {
    // Where all tracks end, their velocities are biased, and a difference in time would magnify that.
    private static final int FROM_ENDS = 2;

    /** A row for each body, and for each frame among some times. */
    public static BodyForces of(Reconstruction flow, double[] times, Progress progress) {
        int bodies = flow.wallsAt(times[0]).bodies().count();
        if (bodies == 0) {
            throw new InputException("Forces need a result that was made with --bodies or --mask.");
        }
        boolean mean = flow.header().allFramesPooled();
        int[] frames = Arrays.stream(times)
                .mapToInt(flow.timeline()::nearest)
                .distinct()
                .toArray();
        int[] usable =
                Arrays.stream(frames).filter(frame -> isInner(flow, frame)).toArray();
        if (usable.length == 0) {
            throw new InputException("A force needs two frames before its own and two after it. For the mean force of "
                    + "shorter bursts, run Flow Statistics with the bodies, and give its result.");
        }
        List<double[]> rows = new ArrayList<>();
        for (int k = 0; k < usable.length; k++) {
            progress.update("Balancing the momentum", (double) k / usable.length);
            for (int body = 0; body < bodies; body++) {
                double[] row = mean && k > 0 ? rows.get(body).clone() : row(flow, body, usable[k]);
                row[0] = flow.timeline().time()[usable[k]];
                rows.add(row);
            }
        }
        List<String> names = new ArrayList<>(NumberTable.withSigmas(List.of("t", "body"), names(flow.dimensions())));
        names.addAll(List.of("x", "y", "z").subList(0, flow.dimensions()));
        NumberTable table = new NumberTable("Forces", names, Columns.ofRows(rows, names.size()));
        if (Arrays.stream(table.column("fx")).allMatch(Double::isNaN)) {
            throw new InputException(
                    "The data do not surround " + (bodies == 1 ? "the" : "any") + " body. A force needs "
                            + "fluid with tracks on all its sides, clear of other bodies and of the edge of the data.");
        }
        return new BodyForces(
                table,
                List.of("Forces are in " + unit(flow, 0) + ", and moments in " + unit(flow, 1) + "."
                        + (usable.length < frames.length
                                ? " " + (frames.length - usable.length)
                                        + " frames lie too near an end of the recording to have one."
                                : "")),
                warnings(flow, table, bodies));
    }

    public static List<String> names(int dimensions) {
        return dimensions == 3 ? List.of("fx", "fy", "fz", "mx", "my", "mz") : List.of("fx", "fy", "mz");
    }

    /** Of a force for 0, and of a moment for 1. Planar data give them for a unit of depth. */
    public static String unit(Reconstruction flow, int arms) {
        Fluid fluid = flow.header().fluid();
        int lengths = flow.dimensions() + 1 + arms;
        if (fluid.isKinematic()) {
            return (fluid.si() ? new Units("m", "s") : flow.units()).of(lengths, 2) + " (per unit density)";
        }
        return fluid.si()
                ? List.of("N/m", "N", "N m").get(lengths - 3)
                : "density*" + flow.units().of(lengths, 2);
    }

    /** Whether a frame has enough others on each side, with no pause between them. A period has no ends. */
    private static boolean isInner(Reconstruction flow, int frame) {
        double[] time = flow.timeline().time();
        double longest = Timeline.LONGEST_STEP * flow.timeline().typicalStep();
        return flow.header().allFramesPooled()
                || flow.fluctuations().isPresent()
                || IntStream.range(frame - FROM_ENDS, frame + FROM_ENDS)
                        .allMatch(
                                step -> step >= 0 && step + 1 < time.length && time[step + 1] - time[step] <= longest);
    }

    private static double[] row(Reconstruction flow, int body, int frame) {
        double[] time = flow.timeline().time();
        int[] stencil = flow.header().allFramesPooled() ? new int[0] : new int[] {frame - 1, frame, frame + 1};
        double period = time.length * flow.timeline().typicalStep();
        double[] times = Arrays.stream(stencil)
                .mapToDouble(k -> time[Math.floorMod(k, time.length)])
                .toArray();
        double[] unrolled = new double[times.length];
        Arrays.setAll(unrolled, k -> times[k] + period * Math.floorDiv(stencil[k], time.length));
        int[] components = flow.dimensions() == 3 ? Columns.allRows(6) : new int[] {0, 1, 5};
        double[] row = Columns.filled(1, 2 + 2 * components.length, Double.NaN)[0];
        row[1] = body + 1;
        Fluid fluid = flow.header().fluid();
        ControlVolume.load(flow, body, time[frame], times, Lagrange.slopes(unrolled, time[frame]))
                .ifPresent(load -> {
                    for (int k = 0; k < components.length; k++) {
                        int arms = components[k] / 3;
                        double unit = fluid.stressFactor() * Math.pow(fluid.metres(), flow.dimensions() - 1 + arms);
                        row[2 + k] = unit * load.value()[components[k]];
                        row[2 + components.length + k] = unit * load.sigma()[components[k]];
                    }
                });
        return Columns.flatten(new double[][] {
            row, flow.wallsAt(time[frame]).bodies().unscaled().pivot(body)
        });
    }

    private static List<String> warnings(Reconstruction flow, NumberTable table, int bodies) {
        List<String> warnings = new ArrayList<>();
        for (int body = 1; body <= bodies; body++) {
            double[] force = table.where("body", body).column("fx");
            long missing = Arrays.stream(force).filter(Double::isNaN).count();
            if (missing > 0) {
                warnings.add("The data do not surround body " + body + " at " + missing + " of " + force.length
                        + " times, where it has no force.");
            }
        }

        if (flow.header().fluid().viscosity() == 0) {
            warnings.add("The result has no --viscosity, so the viscous stress round the body is left out. That "
                    + "matters below a Reynolds number of some hundreds.");
        }
        if (flow.report().warningCodes().contains(Warning.UNSTEADY.code())) {
            warnings.add("The tracks depart from this pooled field. If the flow changes, the force lacks its "
                    + "Reynolds stresses. That of a result of Flow Statistics has them.");
        }
        return warnings;
    }
}
