package org.pathline.pipeline;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pathline.field.VelocitySamples;
import org.pathline.field.regularised.FieldKind;
import org.pathline.field.regularised.FieldOverrides;
import org.pathline.field.regularised.FieldTuning;
import org.pathline.field.regularised.FitChoice;
import org.pathline.numerics.Columns;

/**
 * How the pressure is fitted, as learnt from one frame.
 *
 * @param viscosity kinematic and without units: given, or else found from that frame
 */
record PressurePlan(FitChoice fit, double viscosity) {
    private static final double ROTATIONAL = 0.15;

    /** Empty if no frame has accelerations. */
    static Optional<PressurePlan> learn(Run run, Run.Pass pass, LivelyFrames lively) {
        // Not the first frame, whose accelerations are the worst; and near it, because frames are fitted in order.
        int start = Math.max(lively.liveliest().orElse(0), Math.min(run.frames() / 2, 5));
        Forces inviscid = new Forces(run, pass, 0);
        Optional<PressurePlan> plan = IntStream.range(start, pass.steady() ? start + 1 : run.frames())
                .limit(run.options.get(Settings.STEADY) || !run.snapshots ? Integer.MAX_VALUE : 0)
                .mapToObj(frame -> Map.entry(frame, inviscid.pooled(frame)))
                .filter(forces -> forces.getValue().size() >= Run.FEWEST_SAMPLES
                        && !pass.field(forces.getKey()).isEmpty())
                .findFirst()
                .map(forces -> learn(run, pass, forces.getKey(), forces.getValue()));
        if (plan.isEmpty()) {
            run.report.warn("There is no pressure, because too few tracks have the three samples that give an "
                    + "acceleration. If the flow is steady, give --steady.");
        }
        return plan;
    }

    private static PressurePlan learn(Run run, Run.Pass pass, int frame, VelocitySamples inviscid) {
        double unit = run.scales.length() * run.scales.speed();
        double viscosity = run.fluid.viscosity() / unit;
        FieldOverrides curlFree = FieldOverrides.of(
                FieldKind.CURL_FREE,
                run.options.given(Settings.OVERLAP),
                run.bodies.free(),
                pass.states().get(frame).isContaminated());
        VelocitySamples samples = viscosity > 0 ? new Forces(run, pass, viscosity).pooled(frame) : inviscid;
        Function<VelocitySamples, FieldTuning> tune = forces ->
                FieldTuning.of(List.of(forces), pass.pooling().framesAt(frame, run.frames()), curlFree, run.workers);
        FieldTuning tuned = tune.apply(samples);
        if (run.options.given(Settings.VISCOSITY).isEmpty()) {
            // The viscous force is no gradient, so the part of the acceleration that is none either tells its size.
            UnaryOperator<double[][]> laplacian = points -> Columns.orElse(
                    pass.field(frame).laplacian(points, run.workers), Columns.zeros(run.dimensions, points[0].length));
            viscosity = Math.max(0, tuned.likelyMultiple(samples, laplacian));
            run.report
                    .estimated()
                    .put(
                            Settings.VISCOSITY.key(),
                            viscosity * unit * Math.pow(run.fluid.metres(), 2) / run.fluid.seconds());
            // The first tuning took that force for noise, and merged too many samples.
            tuned = viscosity > 0
                    ? tune.apply(new VelocitySamples(
                            samples.position(),
                            Columns.plus(samples.velocity(), viscosity, laplacian.apply(samples.position())),
                            samples.variance()))
                    : tuned;
        }
        double rotational = Math.min(1, tuned.rotationalShare());
        run.report.measure("acceleration_rotational_share", rotational);
        if (rotational > ROTATIONAL) {
            run.report.warn(
                    "The pressure is not to be trusted: %.0f%% of the acceleration is not a gradient. It may be "
                            + "noise, or viscosity (--viscosity), buoyancy or motion out of the plane may be missing.",
                    100 * rotational);
        }
        return new PressurePlan(FitChoice.of(tuned.quickFitter()), viscosity);
    }
}
