package org.pathline.runtime;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * One step's result for each frame, computed when first asked for and kept while nearby frames are in use. A result
 * depends on the input alone, never on what was asked before, so windows of time leave no seam.
 */
public final class Stage<T> {
    /** How far {@link #readAhead} gets beyond the frame that was last needed. */
    public static final int AHEAD = 2;

    private static final int FEWEST_REMEMBERED = 4;

    private final int frames;
    // Held while a frame is computed. Results that are there can be read meanwhile.
    private final Object computing = new Object();
    private volatile IntFunction<T> compute;
    private final NavigableMap<Integer, T> kept = new TreeMap<>();
    private final NavigableMap<Integer, SoftReference<T>> remembered = new TreeMap<>();
    private final Map<Integer, T> pinned = new HashMap<>();
    private int lastNeeded = Integer.MIN_VALUE;
    private int[] pinnedFrames = {};
    private int mostKept = 1;
    private int mostRemembered = FEWEST_REMEMBERED;

    public Stage(int frames, IntFunction<T> compute) {
        this.frames = frames;
        this.compute = compute;
    }

    /** A stage whose results are used at once. Unless it is told to keep some, they give way when memory runs short. */
    public static <T> Stage<T> transitory(int frames, IntFunction<T> compute) {
        Stage<T> stage = new Stage<>(frames, compute);
        stage.mostKept = 0;
        return stage;
    }

    public int frames() {
        return frames;
    }

    /** How many results it keeps at most. */
    public synchronized int window() {
        return Math.min(frames, mostKept);
    }

    /** From now on, keeps the results within reach of a frame. */
    public synchronized Stage<T> keeping(int reach) {
        mostKept = Math.max(mostKept, reach == 0 ? 0 : 2 * Math.min(reach, frames) + 1);
        return this;
    }

    /** The same for results that are seldom needed twice, which give way when memory runs short. */
    public synchronized Stage<T> remembering(int reach) {
        mostRemembered = Math.max(mostRemembered, 2 * Math.min(reach, frames) + 1);
        return this;
    }

    /** From now on, remembers no more than it is told to keep: the collector would copy the rest over and over. */
    public synchronized void forget() {
        mostRemembered = 0;
        remembered.clear();
    }

    /** From now on, also keeps the results of these frames, which ascend, and of no others that were pinned. */
    public synchronized void pin(int... ascending) {
        pinnedFrames = ascending;
        pinned.clear();
    }

    public T get(int frame) {
        return find(frame).orElseGet(() -> {
            synchronized (computing) {
                return find(frame).orElseGet(() -> {
                    makeRoomNear(frame);
                    return keep(frame, compute.apply(frame));
                });
            }
        });
    }

    /** The results within reach of a frame, in order. */
    public List<T> around(int frame, int reach) {
        int margin = Math.min(reach, frames - 1);
        keeping(margin);
        return IntStream.rangeClosed(Math.max(0, frame - margin), Math.min(frames - 1, frame + margin))
                .mapToObj(this::get)
                .toList();
    }

    /** A task that may run beside the stage's users, and computes what they will need next if their frames ascend. */
    public synchronized Runnable readAhead() {
        int last = lastNeeded;
        return () -> IntStream.rangeClosed(last + 1, last + AHEAD).forEach(this::prepare);
    }

    private void prepare(int frame) {
        synchronized (computing) {
            if (lacks(frame)) {
                remember(frame, compute.apply(frame));
            }
        }
    }

    private synchronized boolean lacks(int frame) {
        return frame >= 0 && frame < frames && !kept.containsKey(frame) && !remembered.containsKey(frame);
    }

    private synchronized Optional<T> find(int frame) {
        T held = pinned.containsKey(frame) ? pinned.get(frame) : kept.get(frame);
        if (held != null) {
            return Optional.of(pinIfWanted(frame, held));
        }
        return Optional.ofNullable(remembered.remove(frame))
                .map(SoftReference::get)
                .map(result -> {
                    makeRoomNear(frame);
                    return keep(frame, result);
                });
    }

    private synchronized void remember(int frame, T result) {
        remembered.put(frame, new SoftReference<>(result));
    }

    private synchronized T keep(int frame, T result) {
        lastNeeded = frame;
        if (mostKept == 0) {
            remember(frame, result);
        } else {
            kept.put(frame, result);
        }
        if (kept.size() == frames) {
            // Nothing is left to compute, so the earlier stages and all that they hold may go.
            compute = List.copyOf(kept.values())::get;
        }
        return pinIfWanted(frame, result);
    }

    private T pinIfWanted(int frame, T result) {
        if (Arrays.binarySearch(pinnedFrames, frame) >= 0) {
            pinned.put(frame, result);
        }
        return result;
    }

    private synchronized void makeRoomNear(int frame) {
        while (!kept.isEmpty() && kept.size() >= mostKept) {
            int farthest = farthest(kept, frame);
            remembered.put(farthest, new SoftReference<>(kept.remove(farthest)));
        }
        while (remembered.size() > mostRemembered) {
            remembered.remove(farthest(remembered, frame));
        }
    }

    private static int farthest(NavigableMap<Integer, ?> results, int frame) {
        return frame - results.firstKey() > results.lastKey() - frame ? results.firstKey() : results.lastKey();
    }
}
