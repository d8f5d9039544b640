package org.pathline.pipeline;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathline.field.regularised.FitChoice;
import org.pathline.field.regularised.RegularisedFitter;
import org.pathline.runtime.Stage;
import org.pathline.trajectory.DefectSmoother;
import org.pathline.trajectory.TrackSmoother;

/**
 * The steps of the automatic method with all their settings chosen, so that any process can repeat them.
 *
 * @param smoother absent for velocity snapshots
 * @param first the fit of step 2
 */
record AutoPlan(@Nullable TrackSmoother smoother, Pooling pooling, FitChoice first, List<Round> rounds) {
    /** Steps 3 and 4, once. */
    record Round(DefectSmoother defects, FitChoice fit) {}

    /** A plan, and its last pass with whatever tuning has already computed. */
    record Begun(AutoPlan plan, Run.Pass pass) {}

    Run.Pass follow(Run run) {
        if (smoother == null) {
            return fitSnapshots(run, Snapshots.screened(run));
        }
        Shelf screened = Screening.againstTracks(run, Screening.againstNeighbours(run), smoother);
        Run.Pass start = fitFirst(run, run.fitTracks(screened, smoother));
        Run.Pass pass = start;
        for (int round = 0; round < rounds.size(); round++) {
            pass = fitAgain(run, start, run.fitTracks(run.carried(pass), rounds.get(round).defects), round);
        }
        return pass;
    }

    /** The variance of an error that is common to a frame's samples, so that the fit cannot see it. */
    double sharedVariance(Run run, int frame) {
        return smoother == null || pooling.steady() ? 0 : smoother.sharedVariance(run.time, frame);
    }

    AutoPlan with(Round round) {
        return new AutoPlan(
                smoother,
                pooling,
                first,
                Stream.concat(rounds.stream(), Stream.of(round)).toList());
    }

    Run.Pass fitSnapshots(Run run, Stage<FrameState> states) {
        RegularisedFitter fitter = first.among(run.bodies, pooling.pools());
        return run.fitFields(
                states,
                pooling,
                (samples, workers) -> fitter.refit(samples, () -> fitter.fit(samples, workers), workers),
                "Fitting the fields");
    }

    /** Step 2. */
    Run.Pass fitFirst(Run run, Stage<FrameState> smoothed) {
        return run.fitFields(smoothed, pooling, first.among(run.bodies, pooling.pools()), "Fitting the first fields");
    }

    /** Step 4 of a round, counted from 0. */
    Run.Pass fitAgain(Run run, Run.Pass start, Stage<FrameState> assimilated, int round) {
        RegularisedFitter fitter = rounds.get(round).fit.among(run.bodies, pooling.pools());
        if (fitter.cell() > 0) {
            // Merged cells are corrected by the first field, which ran this far ahead.
            int lead = (round + 1)
                    * (rounds.get(round).defects.reach() + Stage.AHEAD + (pooling.steady() ? 0 : pooling.radius()));
            start.fields().keeping(1 + lead / 2);
        } else {
            // It only carries the particles, so it is read once.
            start.fields().forget();
        }
        return run.fitFieldsWith(
                assimilated,
                pooling,
                frame -> (samples, workers) -> fitter.refit(samples, () -> start.field(frame), workers),
                "Fitting the fields, round " + (round + 1));
    }
}
