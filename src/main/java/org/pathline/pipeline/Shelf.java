package org.pathline.pipeline;

import java.util.function.IntFunction;
import org.pathline.runtime.Stage;

/** A {@link Stage} whose frames are read along their tracks. A window that would crowd the heap lies on disk. */
final class Shelf {
    // Up to eight shelves are in use at once.
    private static final int SHARES_OF_THE_HEAP = 24;
    private static final int BYTES_A_SAMPLE = 90;

    private final Stage<ShelvedFrame> stage;

    Shelf(int frames, IntFunction<FrameState> compute) {
        this(frames, compute, Runtime.getRuntime().maxMemory() / SHARES_OF_THE_HEAP);
    }

    Shelf(int frames, IntFunction<FrameState> compute, long heapBytes) {
        stage = new Stage<>(frames, frame -> shelve(compute.apply(frame), heapBytes));
    }

    int frames() {
        return stage.frames();
    }

    FrameState at(int frame) {
        return stage.get(frame).state().get();
    }

    /** The samples of each track of a frame, within a reach of it. */
    TrackWindows around(int frame, int reach) {
        return new TrackWindows(stage.around(frame, reach), Math.min(frame, reach));
    }

    Runnable readAhead() {
        return stage.readAhead();
    }

    private ShelvedFrame shelve(FrameState state, long heapBytes) {
        return (long) BYTES_A_SAMPLE * stage.window() * state.size() > heapBytes
                ? ShelvedFrame.onDisk(state)
                : ShelvedFrame.inHeap(state);
    }
}
