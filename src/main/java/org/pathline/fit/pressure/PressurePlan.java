package org.pathline.fit.pressure;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pathline.field.FrameSamples;
import org.pathline.field.VelocitySamples;
import org.pathline.field.regularised.FieldKind;
import org.pathline.field.regularised.FieldOverrides;
import org.pathline.field.regularised.FieldTuning;
import org.pathline.field.regularised.RegularisedFitter;
import org.pathline.fit.frames.FitContext;
import org.pathline.fit.frames.Pass;
import org.pathline.fit.frames.TuningFrames;
import org.pathline.numerics.Columns;
import org.pathline.pipeline.Settings;
import org.pathline.pipeline.Warning;

/**
 * How the pressure is fitted, as learnt from one frame.
 *
 * @param viscosity kinematic and without units: given, or else found from that frame
 */
public record PressurePlan(RegularisedFitter fitter, double viscosity) {
    private static final double ROTATIONAL = 0.15;

    /** Empty if no pressure is wanted, or no frame has accelerations. */
    public static Optional<PressurePlan> learn(Pass pass, TuningFrames tuningFrames) {
        FitContext context = pass.context();
        if (!context.options.get(Settings.PRESSURE)) {
            return Optional.empty();
        }
        // Not the first frame, whose accelerations are the worst; and near it, because frames are fitted in order.
        int start = Math.max(tuningFrames.mostActive().orElse(0), Math.min(context.frames() / 2, 5));
        Forces inviscid = new Forces(pass, 0);
        Optional<PressurePlan> plan = IntStream.range(
                        start, pass.pooling().poolsAllFrames() ? start + 1 : context.frames())
                .limit(context.options.get(Settings.STEADY) || !context.tracks.isSnapshots() ? Integer.MAX_VALUE : 0)
                .mapToObj(frame -> Map.entry(frame, inviscid.pooled(frame)))
                .filter(forces -> forces.getValue().size() >= FitContext.FEWEST_SAMPLES
                        && !pass.field(forces.getKey()).isEmpty())
                .findFirst()
                .map(forces -> learn(context, pass, forces.getKey(), forces.getValue()));
        if (plan.isEmpty()) {
            context.report.warn(
                    Warning.NO_PRESSURE,
                    "There is no pressure, because too few tracks have the three samples that give an "
                            + "acceleration. If the flow is steady, give --steady.");
        }
        return plan;
    }

    private static PressurePlan learn(FitContext context, Pass pass, int frame, FrameSamples inviscid) {
        double unit = context.scales.length() * context.scales.speed();
        double viscosity = context.fluid.viscosity() / unit;
        FieldOverrides curlFree = FieldOverrides.of(
                FieldKind.CURL_FREE,
                context.options.given(Settings.OVERLAP),
                pass.states().get(frame).isContaminated());
        FrameSamples forces = viscosity > 0 ? new Forces(pass, viscosity).pooled(frame) : inviscid;
        VelocitySamples samples = forces.samples();
        Function<VelocitySamples, FieldTuning> tune = some -> FieldTuning.of(
                List.of(forces.with(some)),
                pass.pooling().framesAt(frame, context.frames()),
                curlFree,
                context.workers);
        FieldTuning tuned = tune.apply(samples);
        if (context.options.given(Settings.VISCOSITY).isEmpty()) {
            // The viscous force is no gradient, so the part of the acceleration that is none either tells its size.
            UnaryOperator<double[][]> laplacian = points -> Columns.orElse(
                    pass.field(frame).laplacian(points, context.workers),
                    Columns.zeros(context.dimensions, points[0].length));
            viscosity = Math.max(0, tuned.likelyMultiple(forces, laplacian));
            context.report
                    .estimated()
                    .put(
                            Settings.VISCOSITY.key(),
                            viscosity * unit * Math.pow(context.fluid.metres(), 2) / context.fluid.seconds());
            // The first tuning took that force for noise, and merged too many samples.
            tuned = viscosity > 0
                    ? tune.apply(new VelocitySamples(
                            samples.position(),
                            Columns.plus(samples.velocity(), viscosity, laplacian.apply(samples.position())),
                            samples.variance()))
                    : tuned;
        }
        double rotational = Math.min(1, tuned.rotationalShare());
        context.report.measure("acceleration_rotational_share", rotational);
        if (rotational > ROTATIONAL) {
            context.report.warn(
                    Warning.PRESSURE,
                    "The pressure is not to be trusted: %.0f%% of the acceleration is not a gradient. It may be "
                            + "noise, or viscosity (--viscosity), buoyancy or motion out of the plane may be missing.",
                    100 * rotational);
        }
        return new PressurePlan(tuned.quickFitter().withPooled(pass.pooling().pools()), viscosity);
    }
}
