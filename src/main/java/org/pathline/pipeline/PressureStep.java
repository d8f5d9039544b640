package org.pathline.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.pathline.field.FieldKind;
import org.pathline.field.FieldOverrides;
import org.pathline.field.FieldTuning;
import org.pathline.field.GradientRule;
import org.pathline.field.Potential;
import org.pathline.field.Support;
import org.pathline.field.VelocitySamples;
import org.pathline.numerics.Columns;

/** Fits the pressure over the density, whose gradient is the viscous force less the acceleration. Without units. */
final class PressureStep {
    private static final double ROTATIONAL = 0.15;

    private final Run run;
    private final Run.Pass pass;
    private final Stage<VelocitySamples> forces;
    private final Optional<double[][]> reference;
    private final Optional<FieldTuning> tuning;
    // Kinematic: given, or else found from the first frame that is tuned on.
    private double viscosity;
    private long mostRegions;
    private long unreferenced;

    PressureStep(Run run, Run.Pass pass) {
        this.run = run;
        this.pass = pass;
        viscosity = run.fluid.viscosity() / (run.scales.length() * run.scales.speed());
        forces = new Stage<>(run.frames(), frame -> forces(frame, viscosity))
                .keeping(pass.steady() ? 0 : pass.pooling().radius());
        reference = run.options
                .given(Settings.PRESSURE_REFERENCE)
                .map(point -> run.scales.inside(Columns.ofRows(
                        List.of(Settings.vector(Settings.PRESSURE_REFERENCE, point, run.dimensions)), run.dimensions)));
        tuning = run.options.get(Settings.PRESSURE) ? tune() : Optional.empty();
    }

    Potential fit(int frame) {
        FittedField velocity = pass.field(frame);
        if (tuning.isEmpty() || velocity.field().patches().isEmpty()) {
            return Potential.EMPTY;
        }
        VelocitySamples samples = pass.pooling().gather(frame, run.time, forces::get);
        if (samples.size() < Run.FEWEST_SAMPLES) {
            run.report.count("frames_without_pressure", 1);
            return Potential.EMPTY;
        }
        Potential.Joined joined =
                Potential.join(tuning.get().quickFitter().fit(samples, run.workers), velocity.support(), run.workers);
        mostRegions = Math.max(mostRegions, joined.regions());
        return reference
                .map(point -> referred(joined, point, velocity.support()))
                .orElse(joined.potential());
    }

    /** Tells the report of all the frames that were fitted. */
    void finish() {
        if (tuning.isPresent()) {
            run.report.estimated().put("pressure_unit", run.fluid.stressUnit(run.units));
            run.report
                    .estimated()
                    .put(
                            "pressure_zero",
                            reference.isPresent() ? "at the reference point" : "the mean over each connected region");
            run.report.measure("pressure_regions", (double) mostRegions);
        }
        if (mostRegions > 1) {
            run.report.warn(
                    "The data fall into up to %d regions that are not connected. Pressure has its own zero in "
                            + "each, and cannot be compared between them.",
                    mostRegions);
        }
        if (unreferenced > 0) {
            run.report.warn(
                    "In %d frames the data do not reach --pressure-reference. There the mean pressure is zero.",
                    unreferenced);
        }
    }

    private Potential referred(Potential.Joined joined, double[][] point, Support support) {
        Potential potential = joined.potential();
        double value = potential.values(point, run.workers)[0];
        if (Double.isNaN(value) || support.supportedRows(point, run.workers).length == 0) {
            unreferenced++;
            return potential;
        }
        int region = joined.region()[potential.gradient().nearestPatch(Columns.row(point, 0))];
        return potential.lowered(value, patch -> joined.region()[patch] == region);
    }

    private Optional<FieldTuning> tune() {
        // Not the first frame, whose accelerations are the worst; and near it, because frames are fitted in order.
        int start = Math.min(run.frames() / 2, 5);
        OptionalInt frame = IntStream.range(start, pass.steady() ? start + 1 : run.frames())
                .limit(run.options.get(Settings.STEADY) || !run.snapshots ? Integer.MAX_VALUE : 0)
                .filter(candidate -> gather(candidate, 0).size() >= Run.FEWEST_SAMPLES
                        && !pass.field(candidate).field().patches().isEmpty())
                .findFirst();
        if (frame.isEmpty()) {
            run.report.warn("There is no pressure, because too few tracks have the three samples that give an "
                    + "acceleration. If the flow is steady, give --steady.");
            return Optional.empty();
        }
        FieldOverrides curlFree = FieldOverrides.of(
                FieldKind.CURL_FREE,
                run.options.get(Settings.OVERLAP),
                run.bodies.free(),
                pass.states().get(start).isContaminated());
        VelocitySamples samples = gather(frame.getAsInt(), viscosity);
        FieldTuning tuned =
                FieldTuning.of(List.of(samples), pass.pooling().framesAt(start, run.frames()), curlFree, run.workers);
        if (run.options.given(Settings.VISCOSITY).isEmpty()) {
            // The viscous force is no gradient, so the part of the acceleration that is none either tells the
            // viscosity.
            double[][] laplacian = Columns.orElse(
                    pass.field(frame.getAsInt()).field().laplacian(samples.position(), run.workers),
                    new double[run.dimensions][samples.size()]);
            viscosity = Math.max(0, tuned.likelyMultiple(samples, laplacian));
            run.report
                    .estimated()
                    .put(
                            Settings.VISCOSITY.key(),
                            viscosity
                                    * run.scales.length()
                                    * run.scales.speed()
                                    * Math.pow(run.fluid.metres(), 2)
                                    / run.fluid.seconds());
            tuned = viscosity > 0
                    ? tuned.adaptedTo(new VelocitySamples(
                            samples.position(),
                            Columns.plus(samples.velocity(), viscosity, laplacian),
                            samples.variance()))
                    : tuned;
        }
        double rotational = Math.min(1, tuned.rotationalShare());
        run.report.measure("acceleration_rotational_share", rotational);
        if (rotational > ROTATIONAL) {
            run.report.warn(
                    "The pressure is not to be trusted: %.0f%% of the acceleration is not a gradient. Viscosity "
                            + "(--viscosity), buoyancy or motion out of the plane may be missing.",
                    100 * rotational);
        }
        return Optional.of(tuned);
    }

    private VelocitySamples gather(int frame, double withViscosity) {
        return pass.pooling().gather(frame, run.time, other -> forces(other, withViscosity));
    }

    private VelocitySamples forces(int frame, double withViscosity) {
        FrameState state = pass.states().get(frame);
        int[] rows = state.usableRows();
        VelocitySamples samples = state.samples(rows);
        double[][] points = samples.position();
        double[][] force = Columns.scaled(
                run.options.get(Settings.STEADY)
                        ? pass.field(frame)
                                .field()
                                .evaluate(points, GradientRule.PATCHES, run.workers)
                                .convection()
                        : Columns.select(state.fit().acceleration(), rows),
                -1);
        double[][] total = withViscosity > 0
                ? Columns.plus(force, withViscosity, pass.field(frame).field().laplacian(points, run.workers))
                : force;
        // A track that gives a poor velocity gives a poor acceleration, and the tuning finds the common factor.
        return new VelocitySamples(points, total, samples.variance())
                .select(Columns.rowsWhere(rows.length, i -> !Double.isNaN(total[0][i])));
    }
}
