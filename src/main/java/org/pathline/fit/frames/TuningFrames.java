package org.pathline.fit.frames;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.pathline.field.ActiveRegion;
import org.pathline.numerics.Columns;
import org.pathline.tracks.Frame;
import org.pathline.tracks.Tracks;

/**
 * The frames to tune on. If a flow starts late, pulses or passes by, a fit that was tuned on the calm frames would take
 * it for noise.
 */
public final class TuningFrames {
    private static final int STEP = 4;
    // In a shorter recording, the usual frames lie near every other.
    private static final int FEWEST_STEPS = 3;
    // With fewer, the contrast changes too much by chance.
    private static final int FEWEST_TRACKS = 200;
    // Shares of the greatest contrast.
    private static final double CALM = 0.1;
    private static final double ACTIVE = 0.3;

    private final int frames;
    // Of each step; empty if no frame is calm.
    private final double[] contrast;

    private TuningFrames(int frames, double[] contrast) {
        this.frames = frames;
        this.contrast = contrast;
    }

    /** Looks at every few frames of the whole recording. */
    public static TuningFrames of(FitContext context) {
        Tracks tracks = context.tracks;
        int steps = (context.frames() - 1) / STEP;
        double[] contrast = new double[steps < FEWEST_STEPS ? 0 : steps];

        double[] count = new double[contrast.length];
        for (int step = 0; step < contrast.length; step++) {
            context.progress.update("Choosing the frames to tune on", (double) step / steps);
            Frame moving = context.tracks.isSnapshots()
                    ? tracks.frame(step * STEP + STEP / 2)
                    : moving(tracks, step * STEP + STEP / 2);
            count[step] = moving.size();
            contrast[step] = count[step] < FEWEST_TRACKS
                    ? Double.NaN
                    : ActiveRegion.contrast(moving.position(), moving.velocity());
        }
        // A tracker often begins with few tracks. Those lie far apart, and so differ more.
        double enough = Columns.median(count) / 2;
        Arrays.setAll(contrast, step -> count[step] < enough ? Double.NaN : contrast[step]);
        double most = greatest(contrast);
        boolean varies = Arrays.stream(contrast).anyMatch(own -> own < CALM * most);
        return new TuningFrames(context.frames(), varies ? contrast : new double[0]);
    }

    /** The frame whose velocity varies most from place to place; empty if any frame will do. */
    public OptionalInt mostActive() {
        return IntStream.range(0, contrast.length)
                .filter(step -> contrast[step] > 0)
                .boxed()
                .max(Comparator.comparingDouble(step -> contrast[step]))
                .map(step -> OptionalInt.of(step * STEP + STEP / 2))
                .orElseGet(OptionalInt::empty);
    }

    /** At most so many active frames, evenly spaced, and no nearer to an end than the margin. */
    public int[] spread(int count, int margin) {
        double least = ACTIVE * greatest(contrast);
        int[] active = IntStream.range(0, frames)
                .filter(frame -> contrast.length == 0 || contrast[Math.min(frame / STEP, contrast.length - 1)] >= least)
                .map(frame -> Math.max(margin, Math.min(frames - 1 - margin, frame)))
                .distinct()
                .toArray();
        return Columns.select(active, Columns.spread(active.length, count));
    }

    private static double greatest(double[] contrast) {
        return Arrays.stream(contrast).filter(Double::isFinite).max().orElse(Double.NaN);
    }

    /** The particles of a frame that are still there in the next, with their mean velocities until then. */
    private static Frame moving(Tracks tracks, int frame) {
        double[][][] runs = Runs.through(List.of(tracks.frame(frame), tracks.frame(frame + 1)));
        double[] time = tracks.timeline().time();
        return new Frame(
                new long[runs[0][0].length],
                runs[0],
                Columns.scaled(Columns.plus(runs[1], -1, runs[0]), 1 / (time[frame + 1] - time[frame])));
    }
}
