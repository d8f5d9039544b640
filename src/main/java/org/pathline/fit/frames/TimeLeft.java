package org.pathline.fit.frames;

import java.util.function.Supplier;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.runtime.Durations;

/** Adds to each stage of a fit about how long all the rest will take, once that is known. */
public final class TimeLeft implements Progress {
    private final Progress listener;
    private volatile double seconds = Double.NaN;
    private volatile boolean isTold;

    TimeLeft(Progress listener) {
        this.listener = listener;
    }

    /** From an estimator that saves its frames in bursts, and so knows better than their pace. */
    void tell(double left) {
        isTold = true;
        seconds = left;
    }

    /** From the pace of the frames. Returns the time left that holds now. */
    public double guess(double left) {
        seconds = isTold ? seconds : left;
        return seconds;
    }

    /** For the stages after the fit. */
    public void forget() {
        seconds = Double.NaN;
    }

    @Override
    public void update(String stage, double fraction) {
        double left = seconds;
        listener.update(left > 0 ? stage + ", about " + Durations.roughly(left) + " left" : stage, fraction);
    }

    @Override
    public boolean cancelled() {
        return listener.cancelled();
    }

    @Override
    public void glimpse(Supplier<Reconstruction> flow, double time) {
        listener.glimpse(flow, time);
    }
}
