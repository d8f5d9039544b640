package org.pathline.pipeline;

import java.util.function.IntFunction;
import org.pathline.field.NeighbourTest;
import org.pathline.field.Spacing;
import org.pathline.geometry.Bodies;
import org.pathline.numerics.Columns;
import org.pathline.runtime.Workers;
import org.pathline.trajectory.LinkScreen;
import org.pathline.trajectory.MeanMotion;
import org.pathline.trajectory.SpikeScreen;
import org.pathline.trajectory.TrackBatch;
import org.pathline.trajectory.TrackSmoother;
import org.pathline.trajectory.Verdict;

/** Finds outliers: first against the motion of the neighbours, which needs no model, and then against the track. */
final class Screening {
    // A miss below this share of the particle spacing is no spike.
    private static final double NEGLIGIBLE = 2e-3;

    private Screening() {}

    static Shelf againstNeighbours(Run run) {
        Shelf measured = run.shelved();
        return run.options.get(Settings.OUTLIERS) ? VerdictMemory.of(run, againstNeighbours(run, measured)) : measured;
    }

    static Shelf againstTracks(Run run, Shelf states, TrackSmoother smoother) {
        return run.options.get(Settings.OUTLIERS)
                ? VerdictMemory.of(run, againstTracks(states, smoother, run.bodies, run.workers))
                : states;
    }

    private static IntFunction<FrameState> againstNeighbours(Run run, Shelf measured) {
        ScoreMemory memory =
                new ScoreMemory(frame -> scoreLinks(measured.around(frame, LinkScreen.REACH), run.bodies, run.workers));
        // A score takes the place of a velocity.
        Shelf scored = new Shelf(run.frames(), frame -> {
            double[][] scores = memory.scores(frame);
            return measured.at(frame).withVelocity(scores);
        });
        return frame -> {
            TrackWindows windows = scored.around(frame, LinkScreen.REACH);
            Verdict[] verdict = windows.centre().verdict().clone();
            windows.forEach(Verdict.GOOD::equals, run.workers, batch -> LinkScreen.judge(batch, verdict));
            // Without the scores, which later steps would take for velocities.
            return windows.centre().with(windows.centre().fit()).with(verdict);
        };
    }

    private static IntFunction<FrameState> againstTracks(
            Shelf states, TrackSmoother smoother, Bodies bodies, Workers workers) {
        return frame -> {
            TrackWindows windows = states.around(frame, LinkScreen.REACH);
            Verdict[] verdict = windows.centre().verdict().clone();
            double spacing =
                    verdict.length > 2 ? Spacing.of(windows.centre().measured().position()) : 1;
            SpikeScreen screen = new SpikeScreen(smoother.prior(), NEGLIGIBLE * spacing);
            MeanMotion motion = new MeanMotion(smoother.prior().noise(), verdict.length);
            windows.forEach(Verdict.GOOD::equals, workers, batch -> {
                double[][][] measured = batch.measured();
                motion.add(batch, measured);
                for (int particle : screen.spikes(batch, measured)) {
                    verdict[particle] = Verdict.SPIKE;
                }
            });
            for (int particle : StuckParticles.among(motion, bodies, workers)) {
                verdict[particle] = Verdict.GHOST;
            }
            return windows.centre().with(verdict);
        };
    }

    /** The score of the link that ends at each particle. */
    private static double[][] scoreLinks(TrackWindows windows, Bodies bodies, Workers workers) {
        FrameState frame = windows.centre();
        int dimensions = frame.velocity().length;
        double[][] middle = Columns.filled(dimensions, frame.size(), Double.NaN);
        double[][] velocity = new double[dimensions][frame.size()];
        windows.forEach(verdict -> true, workers, batch -> placeLinks(batch, middle, velocity));
        int[] linked = Columns.rowsWhere(frame.size(), particle -> !Double.isNaN(middle[0][particle]));
        double[][] scores =
                NeighbourTest.scores(Columns.select(middle, linked), Columns.select(velocity, linked), bodies, workers);
        return Columns.placed(scores, linked, frame.size(), 0);
    }

    private static void placeLinks(TrackBatch batch, double[][] middle, double[][] velocity) {
        int now = batch.indexOfNow();
        double[][][] measured = batch.measured();
        for (int axis = 0; axis < measured.length && now > 0; axis++) {
            double[] before = measured[axis][now - 1];
            double[] after = measured[axis][now];
            for (int track = 0; track < before.length; track++) {
                middle[axis][batch.particles()[track]] = (after[track] + before[track]) / 2;
                velocity[axis][batch.particles()[track]] = (before[track] - after[track]) / batch.time()[now - 1];
            }
        }
    }
}
