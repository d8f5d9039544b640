package org.pathline.io.result;

import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.pathline.numerics.Workers;
import org.pathline.pipeline.FittedFrame;

/** Takes frames through fitting, saving and tabling. Side by side, each step fills the others' serial stretches. */
final class FrameQueue {
    /** How far the fit runs ahead of the table, which may read the two frames after its own. */
    static final int LEAD = 3;

    // Three times what a run takes otherwise.
    private static final long BYTES_A_SAMPLE = 12_000;

    private final JobStore store;
    private final Workers workers;
    private final IntConsumer table;
    private Optional<FittedFrame> unsaved = Optional.empty();

    /** @param table writes the rows of a frame that is saved */
    FrameQueue(JobStore store, Workers workers, IntConsumer table) {
        this.store = store;
        this.workers = workers;
        this.table = table;
    }

    /** Takes frames that ascend, and the number of samples in a large one. */
    void run(int[] frames, int samples) {
        boolean overlaps = workers.threads() > 1
                && BYTES_A_SAMPLE * samples < Runtime.getRuntime().maxMemory();
        // The first table may need earlier frames, which cost least before the fit has moved on.
        int inTurn = overlaps ? Math.min(1, frames.length) : frames.length;
        IntStream.of(frames).limit(inTurn).forEach(frame -> {
            store.require(frame);
            table.accept(frame);
        });
        if (overlaps) {
            store.keepFields(LEAD);
            for (int step = inTurn; step < frames.length + LEAD; step++) {
                advance(frames, step, inTurn);
            }
        }
    }

    private void advance(int[] frames, int step, int first) {
        Optional<FittedFrame> earlier = unsaved;
        workers.forEach(2, side -> {
            if (side == 0) {
                unsaved = step < frames.length ? store.fitIfMissing(frames[step]) : Optional.empty();
                return;
            }
            earlier.ifPresent(fitted -> store.put(frames[step - 1], fitted));
            if (step - LEAD >= first) {
                table.accept(frames[step - LEAD]);
            }
        });
    }
}
