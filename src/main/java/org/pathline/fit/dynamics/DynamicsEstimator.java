package org.pathline.fit.dynamics;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathline.fit.auto.AutoEstimator;
import org.pathline.fit.auto.AutoPlan;
import org.pathline.fit.auto.AutoSteps;
import org.pathline.fit.estimator.Estimator;
import org.pathline.fit.estimator.FramewiseEstimator;
import org.pathline.fit.estimator.SavedPlan;
import org.pathline.fit.estimator.TunedEstimator;
import org.pathline.fit.frames.FitContext;
import org.pathline.fit.frames.Pass;
import org.pathline.fit.frames.TuningFrames;
import org.pathline.fit.pressure.PressurePlan;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.pipeline.Settings;
import org.pathline.pipeline.Warning;
import org.pathline.tracks.Box;
import org.pathline.tracks.InputException;

/** The automatic method, and over it a fit of many frames at once to the tracks and to the momentum equation. */
public final class DynamicsEstimator implements Estimator {
    /** Without scales, the automatic method stands alone. The bounds are those of all the tracks. */
    private record Plan(
            AutoPlan auto,
            @Nullable FlowScales scales,
            Box bounds,
            @Nullable PressurePlan autoPressure,
            @Nullable PressurePlan pressure) {}

    private final Estimator auto = new AutoEstimator();

    @Override
    public List<Option<?>> options() {
        return auto.options();
    }

    @Override
    public void check(Options options) {
        auto.check(options);
        if (!options.get(Settings.INCOMPRESSIBLE)) {
            throw new InputException("--method dynamics uses the equation of an incompressible flow, so it cannot have "
                    + "--incompressible false. Use --method auto.");
        }
    }

    /** Why some tracks cannot show how a flow evolves. */
    static Optional<String> obstacle(FitContext context) {
        if (context.tracks.isSnapshots()) {
            return Optional.of("these are velocity snapshots");
        }
        if (context.tracks.lengths().histogram().lastKey() < 3) {
            return Optional.of("no track has more than two samples");
        }
        return Optional.of("there are not " + Tiling.FEWEST_FRAMES + " frames in a row")
                .filter(any -> Tiling.windows(context.time).isEmpty());
    }

    @Override
    public TunedEstimator tune(FitContext context, TuningFrames tuningFrames) {
        obstacle(context).ifPresent(reason -> {
            throw new InputException(context.tracks.provenance().source()
                    + ": --method dynamics needs tracks that follow the flow in time, but " + reason
                    + ". Use --method auto.");
        });
        AutoSteps steps = AutoSteps.tune(context, tuningFrames);
        Optional<PressurePlan> autoPressure = PressurePlan.learn(steps.last(), tuningFrames);
        Optional<FlowScales> scales = scales(steps, autoPressure, tuningFrames);
        Box bounds = context.tracks.bounds();
        Optional<BlendedFrames> blend = scales.map(own -> new BlendedFrames(steps, own, bounds));
        Optional<PressurePlan> pressure = blend.filter(any -> autoPressure.isPresent())
                .flatMap(own -> PressurePlan.learn(own.pass(), tuningFrames));
        return tuned(
                new Plan(steps.plan(), scales.orElse(null), bounds, autoPressure.orElse(null), pressure.orElse(null)),
                steps,
                blend);
    }

    private static Optional<FlowScales> scales(
            AutoSteps steps, Optional<PressurePlan> pressure, TuningFrames tuningFrames) {
        Pass pass = steps.last();
        FitContext context = pass.context();
        boolean steady = pass.pooling().poolsAllFrames();
        Optional<FlowScales> scales = PressurePlan.typicalFrame(pass, tuningFrames)
                .filter(frame -> !steady)
                .map(frame -> FlowScales.of(
                        pass.field(frame),
                        Pass.usableSamples(pass.states()).get(frame).position(),
                        pressure.orElseGet(() -> PressurePlan.learn(pass, frame, context.report.copy()))
                                .viscosity(),
                        steps.plan().noise(),
                        context.workers))
                .filter(FlowScales::isUsable);
        scales.ifPresentOrElse(
                own -> DynamicsReport.describe(own, context),
                () -> context.report.warn(
                        Warning.DYNAMICS,
                        "The dynamics is not used, because %s. The result is that of --method auto.",
                        steady
                                ? "all frames are pooled into one field"
                                : "the tracks show no structure for it to follow"));
        return scales;
    }

    @Override
    public TunedEstimator follow(SavedPlan saved, FitContext context) {
        Plan plan = saved.as(Plan.class);
        AutoSteps steps = AutoSteps.follow(context, plan.auto);
        return tuned(
                plan, steps, Optional.ofNullable(plan.scales).map(own -> new BlendedFrames(steps, own, plan.bounds)));
    }

    private static TunedEstimator tuned(Plan plan, AutoSteps steps, Optional<BlendedFrames> blend) {
        Optional<PressurePlan> autoPressure = Optional.ofNullable(plan.autoPressure);
        return blend.map(own -> own.estimator(plan, autoPressure, Optional.ofNullable(plan.pressure)))
                .orElseGet(() -> new FramewiseEstimator(
                        plan,
                        steps.last(),
                        autoPressure,
                        frame -> plan.auto.bias(steps.last().context().time, frame)));
    }
}
