package org.pathline.pipeline;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * One step's result for each frame, computed when first asked for and kept while nearby frames are in use. A result
 * depends on the input alone, never on what was asked before, so windows of time leave no seam.
 */
final class Stage<T> {
    private static final int FEWEST_REMEMBERED = 4;

    private final int frames;
    private IntFunction<T> compute;
    private final NavigableMap<Integer, T> kept = new TreeMap<>();
    private final NavigableMap<Integer, SoftReference<T>> remembered = new TreeMap<>();
    private final Map<Integer, T> pinned = new HashMap<>();
    private int[] pinnedFrames = {};
    private int mostKept = 1;
    private int mostRemembered = FEWEST_REMEMBERED;

    Stage(int frames, IntFunction<T> compute) {
        this.frames = frames;
        this.compute = compute;
    }

    /** A stage whose results are used at once. Unless it is told to keep some, they give way when memory runs short. */
    static <T> Stage<T> passing(int frames, IntFunction<T> compute) {
        Stage<T> stage = new Stage<>(frames, compute);
        stage.mostKept = 0;
        return stage;
    }

    int frames() {
        return frames;
    }

    /** How many results it keeps at most. */
    synchronized int window() {
        return Math.min(frames, mostKept);
    }

    /** From now on, keeps the results within reach of a frame. */
    synchronized Stage<T> keeping(int reach) {
        mostKept = Math.max(mostKept, reach == 0 ? 0 : 2 * Math.min(reach, frames) + 1);
        return this;
    }

    /** The same for results that are seldom needed twice, which give way when memory runs short. */
    synchronized Stage<T> remembering(int reach) {
        mostRemembered = Math.max(mostRemembered, 2 * Math.min(reach, frames) + 1);
        return this;
    }

    /** From now on, remembers no more than it is told to keep: the collector would copy the rest over and over. */
    synchronized void forget() {
        mostRemembered = 0;
        remembered.clear();
    }

    /** From now on, also keeps the results of these frames, which ascend, and of no others that were pinned. */
    synchronized void pin(int... ascending) {
        pinnedFrames = ascending;
        pinned.clear();
    }

    synchronized T get(int frame) {
        T result = pinned.containsKey(frame) ? pinned.get(frame) : kept.get(frame);
        if (result == null) {
            SoftReference<T> earlier = remembered.remove(frame);
            result = earlier == null ? null : earlier.get();
            makeRoomNear(frame);
            result = result != null ? result : compute.apply(frame);
            keep(frame, result);
        }
        if (Arrays.binarySearch(pinnedFrames, frame) >= 0) {
            pinned.put(frame, result);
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

    private void keep(int frame, T result) {
        if (mostKept == 0) {
            remembered.put(frame, new SoftReference<>(result));
            return;
        }
        kept.put(frame, result);
        if (kept.size() == frames) {
            // Nothing is left to compute, so the earlier stages and all that they hold may go.
            compute = List.copyOf(kept.values())::get;
        }
    }

    private void makeRoomNear(int frame) {
        if (!kept.isEmpty() && kept.size() >= mostKept) {
            int farthest = farthest(kept, frame);
            remembered.put(farthest, new SoftReference<>(kept.remove(farthest)));
        }
        if (remembered.size() > mostRemembered) {
            remembered.remove(farthest(remembered, frame));
        }
    }

    private static int farthest(NavigableMap<Integer, ?> results, int frame) {
        return frame - results.firstKey() > results.lastKey() - frame ? results.firstKey() : results.lastKey();
    }
}
