package org.pathline.pipeline;

import java.util.ArrayList;
import java.util.List;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;

/** Turns tracks into a flow. Bad input or settings throw {@link InputException}. */
public final class Pathline {
    private Pathline() {}

    public static Reconstruction reconstruct(Tracks tracks, Settings settings) {
        return reconstruct(tracks, settings, Progress.SILENT);
    }

    public static Reconstruction reconstruct(Tracks tracks, Settings settings, Progress progress) {
        return reconstruct(tracks, settings, progress, new MemoryStore());
    }

    /** Internal: hands each finished frame to a store. */
    public static Reconstruction reconstruct(Tracks tracks, Settings settings, Progress progress, ModelStore store) {
        Fitting fitting = Fitting.tune(tracks, settings, progress);
        List<FrameSummary> summaries = new ArrayList<>();
        for (int frame = 0; frame < tracks.timeline().size(); frame++) {
            FittedFrame fitted = fitting.begin(frame).get();
            store.put(frame, fitted);
            summaries.add(fitted.summary());
        }
        return fitting.finish(summaries, store);
    }
}
