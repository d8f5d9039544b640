package org.pathline.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pathline.fit.frames.FitContext;
import org.pathline.numerics.Columns;
import org.pathline.pipeline.FieldTiming;
import org.pathline.pipeline.Reconstruction;

/**
 * The one loop over a recording: in memory, into a folder, resumed or as a shard. Where threads and memory allow, it
 * begins one block while it completes the one before and saves a third, so each fills the others' serial stretches.
 */
public final class FrameLoop {
    private static final int SIZED_BLOCKS = 5;

    private final Fitting fitting;
    private final FrameSink sink;
    private final IntConsumer reader;
    private final Blocks blocks;
    // The frames on each side that reading one needs.
    private final int reach;
    private final int[] wanted;
    private final int[] toFit;
    private final Pace pace;
    private int read;
    private Supplier<List<FittedFrame>> begun = List::of;
    private List<FittedFrame> completed = List.of();

    private FrameLoop(Fitting fitting, int[] wanted, FrameSink sink, IntConsumer reader) {
        this.fitting = fitting;
        this.wanted = wanted;
        this.sink = sink;
        this.reader = reader;
        blocks = fitting.blocks();
        boolean allFramesPooled = fitting.estimator.timing() == FieldTiming.ALL_FRAMES_POOLED;
        reach = allFramesPooled || fitting.estimator.givesTimeDerivative() ? 0 : Reconstruction.DERIVATIVE_REACH;
        toFit = IntStream.concat(
                        allFramesPooled ? IntStream.of(0) : IntStream.empty(),
                        IntStream.of(wanted).flatMap(frame -> IntStream.rangeClosed(frame - reach, frame + reach)))
                .filter(frame -> frame >= 0 && frame < blocks.frames())
                .map(blocks::containing)
                .distinct()
                .filter(block -> !blocks.framesOf(block).allMatch(sink::holds))
                .toArray();
        pace = new Pace(
                fitting,
                sink,
                (int) IntStream.of(toFit).flatMap(blocks::framesOf).count(),
                System::nanoTime);
    }

    /**
     * Fits whatever a sink lacks before some frames can be read from it. If all frames are pooled, that includes their
     * one field, even when no frame is wanted.
     *
     * @param wanted frames that ascend
     * @param reader is given each of them in turn, as soon as it can be read
     */
    public static void run(Fitting fitting, int[] wanted, FrameSink sink, IntConsumer reader) {
        FrameLoop loop = new FrameLoop(fitting, wanted, sink, reader);
        if (loop.mayOverlap()) {
            IntStream.range(0, loop.toFit.length + 2).forEach(loop::advance);
        } else {
            IntStream.range(0, loop.toFit.length)
                    .forEach(step ->
                            loop.save(step, fitting.begin(loop.toFit[step]).get()));
        }
        fitting.context().progress.forget();
        loop.readBefore(Integer.MAX_VALUE);
    }

    private boolean mayOverlap() {
        FitContext context = fitting.context();
        int samples = IntStream.of(Columns.spread(toFit.length, SIZED_BLOCKS))
                .map(step -> context.tracks.frame(blocks.first(toFit[step])).size())
                .max()
                .orElse(0);
        return context.workers.threads() > 1 && context.memory.holds(fitting.estimator.overlappingBytes(samples));
    }

    /** Moves each block in hand on by one step. */
    private void advance(int step) {
        List<Runnable> tasks =
                new ArrayList<>(step + 1 < toFit.length ? fitting.context().readAhead() : List.of());
        Supplier<List<FittedFrame>> toComplete = begun;
        List<FittedFrame> toSave = completed;
        tasks.add(() -> begun = step < toFit.length ? fitting.begin(toFit[step]) : List::of);
        if (!toSave.isEmpty()) {
            tasks.add(() -> save(step - 2, toSave));
        }
        // The shortest comes last, when the other threads may have nothing left to do.
        tasks.add(() -> completed = toComplete.get());
        fitting.context().workers.forEach(tasks.size(), task -> tasks.get(task).run());
    }

    private void save(int step, List<FittedFrame> frames) {
        int first = blocks.first(toFit[step]);
        IntStream.range(0, frames.size()).forEach(i -> sink.put(first + i, frames.get(i)));
        pace.note(first, frames);
        readBefore(step + 1 < toFit.length ? blocks.first(toFit[step + 1]) - reach : blocks.frames());
    }

    private void readBefore(int end) {
        while (read < wanted.length && wanted[read] < end) {
            reader.accept(wanted[read++]);
        }
    }
}
