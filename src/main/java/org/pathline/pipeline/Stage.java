package org.pathline.pipeline;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * One step's result for each frame, computed when first asked for and kept while nearby frames are in use. A result
 * depends on the input alone, never on what was asked before, so windows of time leave no seam.
 */
final class Stage<T> {
    private final int frames;
    private final IntFunction<T> compute;
    private final NavigableMap<Integer, T> kept = new TreeMap<>();
    private int capacity = 2;

    Stage(int frames, IntFunction<T> compute) {
        this.frames = frames;
        this.compute = compute;
    }

    int frames() {
        return frames;
    }

    /** From now on, keeps the results within reach of a frame. */
    synchronized Stage<T> keeping(int reach) {
        capacity = Math.max(capacity, 2 * Math.min(reach, frames) + 2);
        return this;
    }

    synchronized T get(int frame) {
        T result = kept.get(frame);
        if (result == null) {
            result = compute.apply(frame);
            kept.put(frame, result);
            if (kept.size() > capacity) {
                kept.remove(frame - kept.firstKey() > kept.lastKey() - frame ? kept.firstKey() : kept.lastKey());
            }
        }
        return result;
    }

    /** The results within reach of a frame, in order. */
    List<T> around(int frame, int reach) {
        int margin = Math.min(reach, frames - 1);
        keeping(margin);
        return IntStream.rangeClosed(Math.max(0, frame - margin), Math.min(frames - 1, frame + margin))
                .mapToObj(this::get)
                .toList();
    }
}
