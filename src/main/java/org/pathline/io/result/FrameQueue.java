package org.pathline.io.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pathline.pipeline.FittedFrame;
import org.pathline.pipeline.Fitting;

/**
 * Takes frames through fitting, saving and tabling, as on an assembly line. Each station works on another frame, so it
 * fills the others' serial stretches.
 */
final class FrameQueue {
    private static final int STEPS_TO_SAVE = 2;
    // How far the fit runs ahead of the table, which may read the two frames after its own.
    private static final int LEAD = STEPS_TO_SAVE + 2;

    // Two to three times what a run takes otherwise.
    private static final long BYTES_A_SAMPLE = 12_000;
    private static final long BYTES_A_POOLED_SAMPLE = 3_000;

    private final JobStore store;
    private final Fitting fitting;
    private final IntConsumer table;
    private Optional<Supplier<FittedFrame>> begun = Optional.empty();
    private Optional<FittedFrame> completed = Optional.empty();

    /** @param table writes the rows of a frame that is saved */
    FrameQueue(JobStore store, Fitting fitting, IntConsumer table) {
        this.store = store;
        this.fitting = fitting;
        this.table = table;
    }

    /** Takes frames that ascend, and the number of samples in a large one. */
    void run(int[] frames, int samples) {
        long bytes = (BYTES_A_SAMPLE + BYTES_A_POOLED_SAMPLE * fitting.pooledFrames()) * samples;
        boolean overlaps =
                fitting.workers().threads() > 1 && bytes < Runtime.getRuntime().maxMemory();
        // The first table may need earlier frames, which cost least before the fit has moved on.
        int inTurn = overlaps ? Math.min(1, frames.length) : frames.length;
        IntStream.of(frames).limit(inTurn).forEach(frame -> {
            store.require(frame);
            table.accept(frame);
        });
        if (overlaps) {
            store.keepFields(LEAD - STEPS_TO_SAVE + 1);
            for (int step = inTurn; step < frames.length + LEAD; step++) {
                advance(frames, step, inTurn);
            }
        }
    }

    /** Moves each frame on by one station. */
    private void advance(int[] frames, int step, int first) {
        boolean begins = step < frames.length && store.lacks(frames[step]);
        List<Runnable> tasks = new ArrayList<>(begins && step + 1 < frames.length ? fitting.readAhead() : List.of());
        Optional<Supplier<FittedFrame>> toComplete = begun;
        Optional<FittedFrame> toSave = completed;
        tasks.add(() -> begun = begins ? Optional.of(fitting.begin(frames[step])) : Optional.empty());
        tasks.add(() -> {
            toSave.ifPresent(fitted -> store.put(frames[step - STEPS_TO_SAVE], fitted));
            if (step - LEAD >= first) {
                table.accept(frames[step - LEAD]);
            }
        });
        // The shortest comes last, when the other threads may have nothing left to do.
        tasks.add(() -> completed = toComplete.map(Supplier::get));
        fitting.workers().forEach(tasks.size(), task -> tasks.get(task).run());
    }
}
