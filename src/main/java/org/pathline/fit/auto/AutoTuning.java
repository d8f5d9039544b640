package org.pathline.fit.auto;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.pathline.field.regularised.FieldKind;
import org.pathline.field.regularised.FieldOverrides;
import org.pathline.fit.frames.FitContext;
import org.pathline.fit.frames.FrameState;
import org.pathline.fit.frames.TrackStage;
import org.pathline.fit.frames.TuningFrames;
import org.pathline.options.Options;
import org.pathline.pipeline.Settings;
import org.pathline.runtime.Stage;
import org.pathline.trajectory.TrackSmoother;

/** Makes the choices of steps 1 and 2 from a few frames. */
record AutoTuning(FitContext context, TuningFrames tuningFrames) implements AutoChoices {
    @Override
    public FirstFit forSnapshots(Stage<FrameState> screened) {
        context.progress.update("Choosing the field fit", 0);
        SampledFrames sampled = new SampledFrames(context, screened, tuningFrames, 0, 0);
        FieldChoice chosen = choose(sampled, () -> sampled);
        AutoReport.checkDivergence(context, chosen::tuning);
        return new FirstFit(chosen.pooling(), chosen.tuning().fitter());
    }

    @Override
    public TrackSmoother smoother(TrackStage tracks) {
        context.progress.update("Estimating the position noise", 0);
        return TrackChoice.choose(context, tracks, tuningFrames);
    }

    @Override
    public ForFields forFields(TrackStage screened, TrackSmoother smoother, Stage<FrameState> smoothed) {
        context.progress.update("Choosing the field fit", 0);
        Function<Stage<FrameState>, SampledFrames> sample =
                states -> new SampledFrames(context, states, tuningFrames, smoother.reach(), smoother.memory());
        int evenReach = Math.max(1, SampledFrames.margin(context.frames(), smoother.reach()));
        SampledFrames sampled = sample.apply(smoothed);
        FieldChoice chosen = choose(
                sampled,
                () -> evenReach == smoother.reach()
                        ? sampled
                        : sample.apply(screened.fittedBy(new TrackSmoother(smoother.prior(), evenReach))));
        return new RoundTuning(context, tuningFrames, smoother, chosen);
    }

    private FieldChoice choose(SampledFrames sampled, Supplier<SampledFrames> evenlySmoothed) {
        Options options = context.options;
        double length = context.scales.length();
        FieldOverrides given = new FieldOverrides(
                options.given(Settings.LENGTH_SCALE).map(value -> value / length),
                options.given(Settings.REGULARISATION).map(value -> value / context.scales.speed()),
                options.given(Settings.CELL_SIZE).map(value -> value / length),
                options.given(Settings.PATCH_SAMPLES),
                options.given(Settings.OVERLAP),
                options.get(Settings.INCOMPRESSIBLE) ? FieldKind.DIVERGENCE_FREE : FieldKind.ANY,
                sampled.isContaminated(),
                Optional.empty());
        FieldChoice chosen = FieldChoice.of(context, sampled, given, evenlySmoothed);
        AutoReport.describe(context, chosen);
        return chosen;
    }
}
