package org.pathline.fit.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pathline.field.FieldFitter;
import org.pathline.field.regularised.RegularisedFitter;
import org.pathline.fit.frames.FitContext;
import org.pathline.fit.frames.FrameState;
import org.pathline.fit.frames.Pass;
import org.pathline.fit.frames.Pooling;
import org.pathline.fit.frames.TrackStage;
import org.pathline.fit.frames.TuningFrames;
import org.pathline.fit.screening.Screening;
import org.pathline.runtime.Stage;
import org.pathline.trajectory.DefectSmoother;
import org.pathline.trajectory.TrackSmoother;

/**
 * The steps of the automatic method, each joined to the one before. Frames pass through them only when asked for.
 *
 * @param plan the choices that they were given
 * @param last holds whatever a tuning has already computed
 */
public record AutoSteps(AutoPlan plan, Pass last) {
    public static AutoSteps tune(FitContext context, TuningFrames tuningFrames) {
        return of(context, new AutoTuning(context, tuningFrames));
    }

    public static AutoSteps follow(FitContext context, AutoPlan plan) {
        return of(context, plan);
    }

    /** Whether a track is among those that are set aside to test on. */
    public static boolean isWithheld(long track) {
        return SampledFrames.isWithheld(track);
    }

    /** The last step again, of a run that has never seen the withheld tracks. */
    public Pass blind() {
        return follow(last.context().without(AutoSteps::isWithheld), plan).last();
    }

    private static AutoSteps of(FitContext context, AutoChoices choices) {
        return context.tracks.isSnapshots() ? ofSnapshots(context, choices) : ofTracks(context, choices);
    }

    private static AutoSteps ofSnapshots(FitContext context, AutoChoices choices) {
        Stage<FrameState> screened = Screening.ofSnapshots(context);
        AutoChoices.FirstFit only = choices.forSnapshots(screened);
        RegularisedFitter fitter = only.fitter().withPooled(only.pooling().pools());
        FieldFitter twice = (samples, workers) -> fitter.refit(samples, () -> fitter.fit(samples, workers), workers);
        return new AutoSteps(
                new AutoPlan(null, only, List.of()),
                Pass.of(context, screened, only.pooling(), frame -> twice, "Fitting the fields"));
    }

    private static AutoSteps ofTracks(FitContext context, AutoChoices choices) {
        TrackStage linked = Screening.againstNeighbours(context);
        TrackSmoother smoother = choices.smoother(linked);
        TrackStage screened = Screening.againstTracks(context, linked, smoother);
        Stage<FrameState> smoothed = screened.fittedBy(smoother);

        AutoChoices.ForFields fields = choices.forFields(screened, smoother, smoothed);
        AutoChoices.FirstFit first = fields.first();
        RegularisedFitter fitter = first.fitter().withPooled(first.pooling().pools());
        Pass start = Pass.of(context, smoothed, first.pooling(), frame -> fitter, "Fitting the first fields");

        List<AutoPlan.Round> rounds = new ArrayList<>();
        Pass last = start;
        for (int round = 0; ; round++) {
            Optional<DefectSmoother> defects = fields.defectSmoother(round, last);
            if (defects.isEmpty()) {
                return new AutoSteps(new AutoPlan(smoother, first, rounds), last);
            }
            Stage<FrameState> assimilated = last.carried().fittedBy(defects.get());
            rounds.add(new AutoPlan.Round(defects.get(), fields.fitter(round, assimilated)));
            last = refit(start, assimilated, rounds.get(round), round + 1);
        }
    }

    /** Step 4. Takes the round's number, from 1. */
    private static Pass refit(Pass start, Stage<FrameState> assimilated, AutoPlan.Round round, int number) {
        Pooling pooling = start.pooling();
        RegularisedFitter fitter = round.fitter().withPooled(pooling.pools());
        if (fitter.cell() > 0) {
            // Merged cells are corrected by the first field, which ran this far ahead.
            int lead = number * (round.defectSmoother().reach() + Stage.AHEAD + pooling.heldRadius());
            start.fields().keeping(1 + lead / 2);
        } else {
            // It only carries the particles, so it is read once.
            start.fields().forget();
        }
        return Pass.of(
                start.context(),
                assimilated,
                pooling,
                frame -> (samples, workers) -> fitter.refit(samples, () -> start.fieldNear(frame), workers),
                "Fitting the fields, round " + number);
    }
}
