package org.pathline.statistics.links;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.pathline.numerics.Columns;
import org.pathline.runtime.Stage;
import org.pathline.tracks.Frame;
import org.pathline.tracks.Timeline;
import org.pathline.tracks.Tracks;

/** The steps of a recording, which are read one after the other, and fall into blocks of time for the error bars. */
public final class LinkStream {
    /** The steps are read in so many runs side by side. The number is fixed, so that threads change no sum. */
    public static final int RUNS = 4;

    public static final int MOST_BLOCKS = 16;

    public final Tracks tracks;

    // For each step, the frame at its start, and its block. Blocks ascend, and none is empty.
    private final int[] starts;
    private final int[] block;

    private LinkStream(Tracks tracks, int[] starts) {
        this(tracks, starts, step -> (double) step / starts.length, MOST_BLOCKS);
    }

    /** Takes how far through the recording each step lies, from 0 to below 1. */
    private LinkStream(Tracks tracks, int[] starts, IntToDoubleFunction through, long blocks) {
        this.tracks = tracks;
        this.starts = starts;
        block = new int[starts.length];
        IntUnaryOperator part = step -> (int) ((double) blocks * through.applyAsDouble(step));
        for (int step = 1; step < block.length; step++) {
            block[step] = block[step - 1] + (part.applyAsInt(step) > part.applyAsInt(step - 1) ? 1 : 0);
        }
    }

    public static LinkStream of(Tracks tracks) {
        double[] time = tracks.timeline().time();
        double longest = Timeline.LONGEST_STEP * tracks.timeline().typicalStep();
        return new LinkStream(
                tracks,
                tracks.isSnapshots()
                        ? Columns.allRows(time.length)
                        : Columns.rowsWhere(time.length - 1, frame -> time[frame + 1] - time[frame] <= longest));
    }

    /** Evenly spread steps with about so many links in all, but with one at least for each block. */
    public LinkStream thinned(double links) {
        double aStep = Arrays.stream(Columns.spread(steps(), RUNS))
                .map(step -> tracks.frame(starts[step]).size())
                .average()
                .orElse(1);
        return new LinkStream(tracks, Columns.select(starts, Columns.spread(steps(), (int)
                Math.max(MOST_BLOCKS, links / aStep))));
    }

    public int steps() {
        return starts.length;
    }

    /** The same in blocks of whole periods, if there are two or more. Each block then has the same mean. */
    public LinkStream inPeriodsOf(double period) {
        double[] time = Columns.select(tracks.timeline().time(), starts);
        double periods = Math.rint((time[time.length - 1] - time[0]) / period);
        return periods < 2
                ? this
                : new LinkStream(
                        tracks,
                        starts,
                        step -> (Math.min(periods - 1, Math.floor((time[step] - time[0]) / period)) + 0.5) / periods,
                        (long) Math.min(MOST_BLOCKS, periods));
    }

    public int blocks() {
        return steps() == 0 ? 0 : block[steps() - 1] + 1;
    }

    /** Beyond the last step, it is the number of blocks. */
    public int blockOf(int step) {
        return step < steps() ? block[step] : blocks();
    }

    /** A run has whole blocks, and ends where the next begins. */
    public int firstStepOf(int run) {
        return (int)
                Arrays.stream(block).filter(own -> own < run * blocks() / RUNS).count();
    }

    /** Whether a step starts with the frame that ends the one before. */
    public boolean continues(int step) {
        return step > 0 && step < steps() && !tracks.isSnapshots() && starts[step] == starts[step - 1] + 1;
    }

    /** Gives the links of any step, and reads each frame once if the steps ascend. For one thread. */
    public IntFunction<Links> reader() {
        double[] time = tracks.timeline().time();
        Stage<Frame> frames = new Stage<>(time.length, tracks::frame);
        return step -> {
            int start = starts[step];
            Frame frame = frames.get(start);
            return tracks.isSnapshots()
                    ? new Links(time[start], 1, frame.track(), frame.position(), frame.velocity())
                    : Links.between(frame, frames.get(start + 1), time[start], time[start + 1]);
        };
    }
}
