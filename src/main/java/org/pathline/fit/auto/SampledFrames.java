package org.pathline.fit.auto;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pathline.field.Spacing;
import org.pathline.field.VelocitySamples;
import org.pathline.fit.frames.FitContext;
import org.pathline.fit.frames.FrameState;
import org.pathline.fit.frames.TuningFrames;
import org.pathline.numerics.Columns;
import org.pathline.runtime.Stage;

/** The velocity samples that tuning looks at, with one track in ten set aside to test on. */
final class SampledFrames {
    /** How many frames a tuning looks at. */
    static final int FEW = 3;

    // Errors along a track are correlated, so whole tracks are withheld.
    private static final int ONE_IN = 10;

    private final Stage<Split> splits;
    // All tracks begin or end in the frames nearer to an end than this, and share a bias that would mislead tuning.
    private final int margin;
    private final double memory;
    private final TuningFrames tuningFrames;
    // Asked often, of frames too far apart for the stage to remember.
    private final Map<Integer, Boolean> hasSamples = new HashMap<>();

    private record Split(VelocitySamples kept, VelocitySamples withheld, boolean contaminated) {}

    /**
     * Samples some frames of a stage.
     *
     * @param memory the frames over which the error of a track's velocity stays alike
     */
    SampledFrames(FitContext context, Stage<FrameState> states, TuningFrames tuningFrames, int reach, double memory) {
        this.tuningFrames = tuningFrames;
        this.memory = memory;
        // Of a few long tracks, none can be spared.
        boolean withholds = !context.hasFewTracks();
        splits = new Stage<>(states.frames(), frame -> split(states.get(frame), withholds))
                .remembering(Math.max(reach, FEW));
        margin = margin(states.frames(), reach);
    }

    /** The frames at each end that are not looked at: those within a track fit's reach, if enough are left. */
    static int margin(int frames, int reach) {
        return Math.max(0, Math.min(reach, (frames - 3) / 4));
    }

    VelocitySamples kept(int frame) {
        return splits.get(frame).kept;
    }

    VelocitySamples withheld(int frame) {
        return splits.get(frame).withheld;
    }

    VelocitySamples whole(int frame) {
        return VelocitySamples.join(List.of(kept(frame), withheld(frame)));
    }

    /**
     * After how many frames a track tells something new: its error has changed, or it has passed a neighbour. Samples
     * pooled more densely would agree in their errors, and a fit would take those for structure.
     */
    int stride() {
        VelocitySamples samples = whole(spread(1)[0]);
        return samples.size() < 3
                ? 1
                : (int) Math.max(
                        1,
                        Math.min(
                                memory,
                                Spacing.of(samples.position())
                                        / Math.sqrt(samples.dimensions() * Columns.spreadOf(samples.velocity())
                                                + Double.MIN_NORMAL)));
    }

    /** After how many frames the error of a track's velocity has changed. */
    int memory() {
        return (int) memory;
    }

    boolean isContaminated() {
        return Arrays.stream(spread(FEW))
                        .filter(frame -> splits.get(frame).contaminated)
                        .count()
                > Math.min(FEW, splits.frames()) / 2;
    }

    int distanceToMargin(int frame) {
        return Math.min(frame, splits.frames() - 1 - frame) - margin;
    }

    /** Evenly spaced active frames. */
    int[] spread(int count) {
        return filled(Arrays.stream(tuningFrames.spread(count, margin)));
    }

    /** Evenly spaced frames, calm ones too. */
    int[] spreadOverAll(int count) {
        return filled(Arrays.stream(Columns.spread(splits.frames() - 2 * margin, count))
                .map(frame -> frame + margin));
    }

    /** Moves each frame on to the next one that has samples. */
    private int[] filled(IntStream starts) {
        int frames = splits.frames();
        return starts.map(start -> IntStream.range(start, start + frames)
                        .map(frame -> frame % frames)
                        .filter(frame -> hasSamples.computeIfAbsent(
                                frame, key -> kept(key).size() > 0))
                        .findFirst()
                        .orElse(start))
                .distinct()
                .toArray();
    }

    /** By Fibonacci hashing, so that no pattern in the numbering decides. */
    static boolean isWithheld(long track) {
        return (((track * 0x9E3779B97F4A7C15L) >>> 40) * ONE_IN) >>> 24 == ONE_IN / 2;
    }

    private static Split split(FrameState state, boolean withholds) {
        int[] usable = state.usableRows();
        IntPredicate withheld = row -> withholds && isWithheld(state.measured().track()[row]);
        return new Split(
                state.samples(Arrays.stream(usable).filter(withheld.negate()).toArray()),
                state.samples(Arrays.stream(usable).filter(withheld).toArray()),
                state.isContaminated());
    }
}
