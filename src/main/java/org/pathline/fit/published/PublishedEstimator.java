package org.pathline.fit.published;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathline.field.FieldFitter;
import org.pathline.field.rbf.RbfFitter;
import org.pathline.fit.estimator.Estimator;
import org.pathline.fit.estimator.FramewiseEstimator;
import org.pathline.fit.estimator.SavedPlan;
import org.pathline.fit.estimator.TunedEstimator;
import org.pathline.fit.frames.FitContext;
import org.pathline.fit.frames.FrameState;
import org.pathline.fit.frames.Pass;
import org.pathline.fit.frames.Pooling;
import org.pathline.fit.frames.Snapshots;
import org.pathline.fit.frames.TrackStage;
import org.pathline.fit.frames.TuningFrames;
import org.pathline.fit.pressure.PressurePlan;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.pipeline.Settings;
import org.pathline.runtime.Stage;
import org.pathline.trajectory.RbfTrackFitter;
import org.pathline.trajectory.TrackFitter.Bias;

/** Li and Pan's four steps, once each and with fixed settings. Only the pressure, which they do not give, is tuned. */
public final class PublishedEstimator implements Estimator {
    private static final double OVERLAP = 0.2;

    private record Plan(@Nullable PressurePlan pressure) {}

    @Override
    public List<Option<?>> options() {
        return List.of(Settings.SHAPE, Settings.REFERENCE_POINTS, Settings.OVERSAMPLING, Settings.TRACK_OVERSAMPLING);
    }

    @Override
    public TunedEstimator tune(FitContext context, TuningFrames tuningFrames) {
        context.report.settings().put(Settings.REFERENCE_POINTS.key(), String.valueOf(referencePoints(context)));
        Pass pass = lastPass(context);
        return tuned(new Plan(PressurePlan.learn(pass, tuningFrames).orElse(null)), pass);
    }

    @Override
    public TunedEstimator follow(SavedPlan plan, FitContext context) {
        return tuned(plan.as(Plan.class), lastPass(context));
    }

    private static TunedEstimator tuned(Plan plan, Pass pass) {
        return new FramewiseEstimator(plan, pass, Optional.ofNullable(plan.pressure), frame -> Bias.UNKNOWN);
    }

    /** Both defaults span the polynomials of degree 6 in the flat limit. */
    private static int referencePoints(FitContext context) {
        return context.options.given(Settings.REFERENCE_POINTS).orElse(context.dimensions == 3 ? 84 : 28);
    }

    private static Pass lastPass(FitContext context) {
        Options options = context.options;
        double shape = options.get(Settings.SHAPE);
        double trackOversampling = options.get(Settings.TRACK_OVERSAMPLING);
        FieldFitter fitter = new RbfFitter(
                referencePoints(context),
                shape,
                options.get(Settings.OVERSAMPLING),
                options.given(Settings.OVERLAP).orElse(OVERLAP),
                options.get(Settings.INCOMPRESSIBLE));
        Pooling pooling = Pooling.fixed(options.get(Settings.STEADY) ? Pooling.ALL : 0, context.dimensions, 1);
        if (context.tracks.isSnapshots()) {
            return Pass.of(context, Snapshots.measured(context), pooling, frame -> fitter, "Fitting the fields");
        }
        Stage<FrameState> smoothed =
                TrackStage.measured(context).fittedBy(RbfTrackFitter.smoothing(shape, trackOversampling));
        Pass first = Pass.of(context, smoothed, pooling, frame -> fitter, "Fitting the first fields");
        Stage<FrameState> assimilated = first.carried().fittedBy(RbfTrackFitter.assimilating(shape, trackOversampling));
        return Pass.of(context, assimilated, pooling, frame -> fitter, "Fitting the final fields");
    }

    @Override
    public double leastBytesAParticle() {
        return 1300;
    }
}
