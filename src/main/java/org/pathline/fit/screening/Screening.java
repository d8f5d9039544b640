package org.pathline.fit.screening;

import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pathline.field.VelocitySamples;
import org.pathline.fit.frames.FitContext;
import org.pathline.fit.frames.FrameState;
import org.pathline.fit.frames.Snapshots;
import org.pathline.fit.frames.TrackFrame;
import org.pathline.fit.frames.TrackStage;
import org.pathline.fit.frames.TrackWindows;
import org.pathline.geometry.Bodies;
import org.pathline.numerics.Chance;
import org.pathline.numerics.Columns;
import org.pathline.pipeline.Settings;
import org.pathline.runtime.Stage;
import org.pathline.runtime.Workers;
import org.pathline.trajectory.MeanMotion;
import org.pathline.trajectory.SpikeScreen;
import org.pathline.trajectory.TrackBatch;
import org.pathline.trajectory.TrackSmoother;
import org.pathline.trajectory.Verdict;

/** Finds outliers: first against the motion of the neighbours, which needs no model, and then against the track. */
public final class Screening {
    // A miss below this share of the mean particle spacing is no spike.
    private static final double NEGLIGIBLE = 2e-3;
    // In standard deviations. No track confirms the verdict on a lone vector.
    private static final double BAD_VECTOR = 2 * Chance.OUTLIER;

    private Screening() {}

    public static TrackStage againstNeighbours(FitContext context) {
        TrackStage measured = TrackStage.measured(context);
        return context.options.get(Settings.OUTLIERS)
                ? VerdictCache.of(context, judgeLinks(context, measured))
                : measured;
    }

    public static TrackStage againstTracks(FitContext context, TrackStage tracks, TrackSmoother smoother) {
        return context.options.get(Settings.OUTLIERS)
                ? VerdictCache.of(
                        context,
                        frame -> judgeSamples(
                                tracks.around(frame, LinkScreen.REACH),
                                smoother,
                                context.bodies(frame),
                                context.workers))
                : tracks;
    }

    /** Flags the vectors that lie far from what their neighbours predict. */
    public static Stage<FrameState> ofSnapshots(FitContext context) {
        Stage<FrameState> states = Snapshots.measured(context);
        if (!context.options.get(Settings.OUTLIERS)) {
            return states;
        }
        return new Stage<>(states.frames(), frame -> {
            FrameState state = states.get(frame);
            int[] rows = state.usableRows();
            VelocitySamples samples = state.samples(rows);
            double[] squared = Columns.squaredLengths(NeighbourTest.scores(
                    samples.position(), samples.velocity(), context.bodies(frame), context.workers));
            Verdict[] verdict = state.verdict().clone();
            IntStream.range(0, rows.length)
                    .filter(i -> squared[i] > BAD_VECTOR * BAD_VECTOR)
                    .forEach(i -> verdict[rows[i]] = Verdict.SPIKE);
            return state.with(verdict);
        });
    }

    private static IntFunction<TrackFrame> judgeLinks(FitContext context, TrackStage measured) {
        LinkScoreCache cache = new LinkScoreCache(
                frame -> scoreLinks(measured.around(frame, LinkScreen.REACH), context.bodies(frame), context.workers),
                context.memory);
        TrackStage scored = new TrackStage(context, frame -> {
            double[][] scores = cache.scores(frame);
            return measured.at(frame).with(Map.of(TrackBatch.Table.LINK_SCORE, scores));
        });
        return frame -> {
            TrackWindows windows = scored.around(frame, LinkScreen.REACH);
            Verdict[] verdict = windows.centre().verdict().clone();
            windows.forEach(Verdict.GOOD::equals, context.workers, batch -> LinkScreen.judge(batch, verdict));
            return windows.centre().with(verdict);
        };
    }

    private static TrackFrame judgeSamples(
            TrackWindows windows, TrackSmoother smoother, Bodies bodies, Workers workers) {
        Verdict[] verdict = windows.centre().verdict().clone();
        double spacing =
                Math.pow(verdict.length + 1, -1.0 / smoother.prior().noise().variance().length) / 2;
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
        for (int particle : Twins.among(windows, verdict, smoother.prior().noise(), workers)) {
            verdict[particle] = Verdict.TWIN;
        }
        return windows.centre().with(verdict);
    }

    /** The score of the link that ends at each particle. */
    private static double[][] scoreLinks(TrackWindows windows, Bodies bodies, Workers workers) {
        TrackFrame frame = windows.centre();
        int dimensions = frame.measured().position().length;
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
