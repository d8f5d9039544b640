package org.pathline.pipeline;

import java.util.function.IntFunction;
import org.pathline.field.NeighbourTest;
import org.pathline.field.Spacing;
import org.pathline.geometry.Bodies;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Workers;
import org.pathline.trajectory.LinkScreen;
import org.pathline.trajectory.SpikeScreen;
import org.pathline.trajectory.TrackSmoother;
import org.pathline.trajectory.Verdict;

/** Finds outliers: first against the motion of the neighbours, which needs no model, and then against the track. */
final class Screening {
    // A miss below this share of the particle spacing is no spike.
    private static final double NEGLIGIBLE = 2e-3;

    private Screening() {}

    static Shelf againstNeighbours(Run run) {
        Shelf measured = run.shelved();
        return run.options.get(Settings.OUTLIERS)
                ? VerdictMemory.of(run, againstNeighbours(measured, run.bodies, run.workers))
                : measured;
    }

    static Shelf againstTracks(Run run, Shelf states, TrackSmoother smoother) {
        return run.options.get(Settings.OUTLIERS)
                ? VerdictMemory.of(run, againstTracks(states, smoother, run.workers))
                : states;
    }

    private static IntFunction<FrameState> againstNeighbours(Shelf measured, Bodies bodies, Workers workers) {
        Shelf scored = new Shelf(
                measured.frames(), frame -> scoreLinks(measured.around(frame, LinkScreen.REACH), bodies, workers));
        return frame -> {
            TrackWindows windows = scored.around(frame, LinkScreen.REACH);
            Verdict[] verdict = new Verdict[windows.centre().size()];
            windows.forEach(
                    workers,
                    (window, particle) -> verdict[particle] = windows.centre().verdict()[particle] == Verdict.GOOD
                            ? LinkScreen.judge(window)
                            : windows.centre().verdict()[particle]);
            // Without the scores, which later steps would take for velocities.
            return windows.centre().with(windows.centre().fit()).with(verdict);
        };
    }

    private static IntFunction<FrameState> againstTracks(Shelf states, TrackSmoother smoother, Workers workers) {
        return frame -> {
            TrackWindows windows = states.around(frame, LinkScreen.REACH);
            Verdict[] verdict = windows.centre().verdict().clone();
            double spacing =
                    verdict.length > 2 ? Spacing.of(windows.centre().measured().position()) : 1;
            SpikeScreen screen = new SpikeScreen(smoother.prior(), NEGLIGIBLE * spacing);
            windows.forEach(workers, (window, particle) -> {
                if (verdict[particle] == Verdict.GOOD && screen.isSpike(window)) {
                    verdict[particle] = Verdict.SPIKE;
                }
            });
            return windows.centre().with(verdict);
        };
    }

    /** The frame, with the score of the link that ends at each particle in place of its velocity. */
    private static FrameState scoreLinks(TrackWindows windows, Bodies bodies, Workers workers) {
        FrameState frame = windows.centre();
        int dimensions = frame.velocity().length;
        double[][] middle = Columns.filled(dimensions, frame.size(), Double.NaN);
        double[][] velocity = new double[dimensions][frame.size()];
        windows.forEach(workers, (window, particle) -> {
            int now = window.indexOfNow();
            for (int axis = 0; axis < dimensions && now > 0; axis++) {
                double[] x = window.measured[axis];
                middle[axis][particle] = (x[now] + x[now - 1]) / 2;
                velocity[axis][particle] = (x[now - 1] - x[now]) / window.time[now - 1];
            }
        });
        int[] linked = Columns.rowsWhere(frame.size(), particle -> !Double.isNaN(middle[0][particle]));
        double[][] scores = new double[dimensions][frame.size()];
        Columns.scatter(
                NeighbourTest.scores(Columns.select(middle, linked), Columns.select(velocity, linked), bodies, workers),
                linked,
                scores);
        return frame.withVelocity(scores);
    }
}
