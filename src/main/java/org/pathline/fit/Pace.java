package org.pathline.fit;

import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.pathline.fit.frames.FitContext;
import org.pathline.tracks.Box;

/** Watches frames being saved, tells the time left, and offers a glimpse of the first if the wait is long. */
final class Pace {
    private static final double LONG_WAIT_SECONDS = 3;

    private final Fitting fitting;
    private final FrameSink sink;
    private final int frames;
    private final LongSupplier nanoseconds;
    private int saved;
    // Of the first frames, which also had to wait for all the steps to fill.
    private int savedFirst;
    private long firstSaved;
    private Optional<Runnable> glimpse = Optional.empty();
    private boolean hasOffered;

    /** Takes how many frames are to be saved, and a clock. */
    Pace(Fitting fitting, FrameSink sink, int frames, LongSupplier nanoseconds) {
        this.fitting = fitting;
        this.sink = sink;
        this.frames = frames;
        this.nanoseconds = nanoseconds;
    }

    /** Takes the frames that have just been saved, and the index of the first. */
    void note(int first, List<FittedFrame> block) {
        FitContext context = fitting.context();
        saved += block.size();
        if (savedFirst == 0) {
            savedFirst = saved;
            firstSaved = nanoseconds.getAsLong();
        }
        Box bounds = block.get(0).summary().bounds();
        if (glimpse.isEmpty() && bounds != null) {
            glimpse = Optional.of(() -> context.progress.glimpse(
                    () -> fitting.preview(sink, bounds),
                    context.tracks.timeline().time()[first]));
        }
        double aFrame =
                saved == savedFirst ? Double.NaN : (nanoseconds.getAsLong() - firstSaved) / 1e9 / (saved - savedFirst);
        double left = context.progress.guess(aFrame * (frames - saved));
        if (!hasOffered && left > LONG_WAIT_SECONDS && glimpse.isPresent()) {
            hasOffered = true;
            glimpse.get().run();
        }
    }
}
