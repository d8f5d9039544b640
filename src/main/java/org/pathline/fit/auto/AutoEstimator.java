package org.pathline.fit.auto;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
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
import org.pathline.tracks.InputException;

/** Weighted and regularised fits of the tracks and the fields in turn, with every setting learnt from the data. */
public final class AutoEstimator implements Estimator {
    private record Plan(AutoPlan velocity, @Nullable PressurePlan pressure) {}

    @Override
    public List<Option<?>> options() {
        return List.of(
                Settings.TIME_WINDOW,
                Settings.OUTLIERS,
                Settings.NOISE,
                Settings.TRACK_SMOOTHING,
                Settings.LENGTH_SCALE,
                Settings.REGULARISATION,
                Settings.PATCH_SAMPLES,
                Settings.CELL_SIZE,
                Settings.ROUNDS);
    }

    @Override
    public void check(Options options) {
        if (options.get(Settings.STEADY)
                && options.given(Settings.TIME_WINDOW).orElse(Settings.ALL_FRAMES) != Settings.ALL_FRAMES) {
            throw new InputException("--steady pools all frames, so it cannot have another --time-window.");
        }
    }

    @Override
    public TunedEstimator tune(FitContext context, TuningFrames tuningFrames) {
        AutoSteps steps = AutoSteps.tune(context, tuningFrames);
        return tuned(
                new Plan(
                        steps.plan(),
                        PressurePlan.learn(steps.last(), tuningFrames).orElse(null)),
                steps.last());
    }

    @Override
    public TunedEstimator follow(SavedPlan saved, FitContext context) {
        Plan plan = saved.as(Plan.class);
        return tuned(plan, AutoSteps.follow(context, plan.velocity).last());
    }

    private static TunedEstimator tuned(Plan plan, Pass last) {
        return new FramewiseEstimator(
                plan,
                last,
                Optional.ofNullable(plan.pressure),
                frame -> plan.velocity.bias(last.context().time, frame));
    }
}
