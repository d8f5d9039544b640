package org.pathline.fit.frames;

import java.util.function.IntFunction;
import org.pathline.geometry.Bodies;
import org.pathline.runtime.MemoryBudget;
import org.pathline.runtime.Stage;
import org.pathline.trajectory.TrackFitter;

/** A {@link Stage} whose frames are read along their tracks. A window beyond its share of the heap lies on disk. */
public final class TrackStage {
    private static final int BYTES_A_SAMPLE = 90;

    private final FitContext context;
    private final Stage<TrackColumns> stage;

    public TrackStage(FitContext context, IntFunction<TrackFrame> compute) {
        this.context = context;
        stage = new Stage<>(context.frames(), frame -> store(compute.apply(frame)));
    }

    public static TrackStage measured(FitContext context) {
        return new TrackStage(context, context::measured);
    }

    /** For frames that take long enough to be worth computing before they are needed. */
    public static TrackStage readingAhead(FitContext context, IntFunction<TrackFrame> compute) {
        TrackStage stage = new TrackStage(context, compute);
        context.register(stage);
        return stage;
    }

    /** A frame without its tables. */
    public TrackFrame at(int frame) {
        return stage.get(frame).frame().get();
    }

    /** The samples of each track of a frame, within a reach of it. */
    public TrackWindows around(int frame, int reach) {
        return new TrackWindows(stage.around(frame, reach), Math.min(frame, reach));
    }

    /** Steps 1 and 3. */
    public Stage<FrameState> fittedBy(TrackFitter fitter) {
        return Stage.transitory(context.frames(), frame -> {
                    FrameState fitted = around(frame, fitter.reach()).fit(fitter, context.workers);
                    Bodies bodies = context.bodies(frame);
                    return bodies.isEmpty() ? fitted : fitted.outside(bodies);
                })
                .remembering(fitter.reach());
    }

    Runnable readAhead() {
        return stage.readAhead();
    }

    private TrackColumns store(TrackFrame frame) {
        return context.memory.allows(
                        MemoryBudget.Use.TRACK_WINDOW, (double) BYTES_A_SAMPLE * stage.window() * frame.size())
                ? TrackColumns.inHeap(frame)
                : TrackColumns.onDisk(frame);
    }
}
