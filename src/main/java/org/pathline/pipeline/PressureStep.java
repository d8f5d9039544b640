package org.pathline.pipeline;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathline.field.NoField;
import org.pathline.field.Potential;
import org.pathline.field.PotentialFitter;
import org.pathline.field.ScalarField;
import org.pathline.field.Support;
import org.pathline.field.VelocitySamples;
import org.pathline.numerics.Columns;
import org.pathline.runtime.Stage;

/** Fits the pressure over the density to its gradient, frame by frame. Without units. */
final class PressureStep {
    private final Run run;
    private final Pooling pooling;
    private final @Nullable PotentialFitter fitter;
    private final Stage<VelocitySamples> forces;
    private final Optional<double[][]> reference;

    /** A frame's pressure; the other two are as in {@link FrameSummary}. */
    record Result(ScalarField potential, long regions, boolean unreferenced) {
        static final Result NONE = new Result(NoField.INSTANCE, 0, false);
    }

    /** Without a plan, no frame gets a pressure. */
    PressureStep(Run run, Run.Pass pass, @Nullable PressurePlan plan) {
        this.run = run;
        fitter = plan == null
                ? null
                : plan.fit().among(run.bodies.free(), pass.pooling().pools()).integrating();
        pooling = pass.pooling();
        forces = Stage.passing(run.frames(), new Forces(run, pass, plan == null ? 0 : plan.viscosity())::at)
                .keeping(pass.steady() ? 0 : pooling.radius());
        reference = run.options
                .given(Settings.PRESSURE_REFERENCE)
                .map(point -> run.scales.inside(Columns.ofRows(
                        List.of(Settings.vector(Settings.PRESSURE_REFERENCE, point, run.dimensions)), run.dimensions)));
    }

    /** The samples of a frame's pressure gradient. */
    VelocitySamples forces(int frame) {
        return fitter == null ? VelocitySamples.none(run.dimensions) : pooling.gather(frame, run.time, forces::get);
    }

    Result fit(VelocitySamples samples, FittedField velocity) {
        if (fitter == null || samples.size() < Run.FEWEST_SAMPLES) {
            return Result.NONE;
        }
        Potential potential = fitter.fit(samples, velocity.support(), run.workers);
        Optional<ScalarField> referred = reference.flatMap(point -> referred(potential, point, velocity.support()));
        return new Result(
                referred.orElse(potential.withZeroMean()),
                potential.regions(),
                reference.isPresent() && referred.isEmpty());
    }

    /** Tells a report of all the frames. */
    void describe(List<FrameSummary> frames, Report report) {
        long mostRegions =
                frames.stream().mapToLong(FrameSummary::regions).max().orElse(0);
        long unreferenced = frames.stream().filter(FrameSummary::unreferenced).count();
        if (fitter != null) {
            report.estimated().put("pressure_unit", run.fluid.stressUnit(run.units));
            report.estimated()
                    .put(
                            "pressure_zero",
                            reference.isPresent() ? "at the reference point" : "the mean over each connected region");
            report.measure("pressure_regions", (double) mostRegions);
        }
        if (mostRegions > 1) {
            report.warn(
                    "The data fall into up to %d regions that are not connected. Pressure has its own zero in "
                            + "each, and cannot be compared between them.",
                    mostRegions);
        }
        if (unreferenced > 0) {
            report.warn(
                    "In %d frames the data do not reach --pressure-reference. There the mean pressure is zero.",
                    unreferenced);
        }
    }

    /** Empty if the data do not reach the point. */
    private Optional<ScalarField> referred(Potential potential, double[][] point, Support support) {
        double value = potential.withZeroMean().gradientAndValue(point, run.workers)[point.length][0];
        return Double.isNaN(value) || support.supportedRows(point, run.workers).length == 0
                ? Optional.empty()
                : Optional.of(potential.withZeroAt(Columns.row(point, 0), run.workers));
    }
}
