package org.pathline.fit.pressure;

import java.util.List;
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
import org.pathline.pipeline.Report;
import org.pathline.pipeline.Settings;
import org.pathline.pipeline.Warning;

/**
 * How the pressure is fitted, as learnt from one frame.
 *
 * @param keptShare how much of its samples the fit keeps
 * @param usesQ whether it only fits what the {@link PoissonPressure} leaves
 */
public record PressurePlan(RegularisedFitter fitter, Forces.Choice forces, double keptShare, boolean usesQ) {

    /** Empty if no pressure is wanted, or no frame has accelerations. */
    public static Optional<PressurePlan> learn(Pass pass, TuningFrames tuningFrames) {
        FitContext context = pass.context();
        if (!context.options.get(Settings.PRESSURE)) {
            return Optional.empty();
        }
        Optional<PressurePlan> plan = typicalFrame(pass, tuningFrames).map(frame -> learn(pass, frame, context.report));
        if (plan.isEmpty()) {
            context.report.warn(
                    Warning.NO_PRESSURE,
                    "There is no pressure, because too few tracks have the three samples that give an "
                            + "acceleration. If the flow is steady, give --steady.");
        }
        return plan;
    }

    /** The frame to learn from, which has a field and accelerations. */
    public static Optional<Integer> typicalFrame(Pass pass, TuningFrames tuningFrames) {
        FitContext context = pass.context();
        // Not the first frame, whose accelerations are the worst; and near it, because frames are fitted in order.
        int start = Math.max(tuningFrames.mostActive().orElse(0), Math.min(context.frames() / 2, 5));
        Forces inviscid = new Forces(pass, new Forces.Choice(0, false));
        return IntStream.range(start, pass.pooling().poolsAllFrames() ? start + 1 : context.frames())
                .limit(context.options.get(Settings.STEADY) || !context.tracks.isSnapshots() ? Integer.MAX_VALUE : 0)
                .filter(frame -> inviscid.pooled(frame).size() >= FitContext.FEWEST_SAMPLES
                        && !pass.field(frame).isEmpty())
                .boxed()
                .findFirst();
    }

    /** Kinematic and without units: given, or else found from that frame. */
    public double viscosity() {
        return forces.viscosity();
    }

    /** From a {@link #typicalFrame}, whether or not a pressure is wanted. */
    public static PressurePlan learn(Pass pass, int frame, Report report) {
        FitContext context = pass.context();
        double unit = context.scales.length() * context.scales.speed();
        double viscosity = context.fluid.viscosity() / unit;
        FieldOverrides curlFree = FieldOverrides.of(
                FieldKind.CURL_FREE,
                context.options.given(Settings.OVERLAP),
                pass.states().get(frame).isContaminated());
        boolean smoothed = Forces.isMostlyCalm(pass.states().get(frame));
        FrameSamples whole = new Forces(pass, new Forces.Choice(viscosity, smoothed)).pooled(frame);
        FrameSamples rest = PoissonPressure.rest(
                whole,
                PoissonPressure.of(pass.field(frame), pass.support(frame).get(), context.workers),
                context.workers);
        boolean usesQ = context.options.get(Settings.INCOMPRESSIBLE) && PoissonPressure.helps(whole, rest);
        report.estimated().put("pressure_uses_q", usesQ);
        FrameSamples forces = usesQ ? rest : whole;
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
            report.estimated()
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
        double rotational = Math.min(
                1,
                tuned.rotationalShare(
                        Columns.meanSquare(Columns.plus(whole.samples().velocity(), -1, samples.velocity()))));

        report.measure("acceleration_rotational_share", rotational);
        return new PressurePlan(
                tuned.fitter().quick().withPooled(pass.pooling().pools()),
                new Forces.Choice(viscosity, smoothed),
                tuned.keptShare(),
                usesQ);
    }
}
