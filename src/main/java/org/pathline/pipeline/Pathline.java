package org.pathline.pipeline;

import java.util.List;
import org.pathline.fit.Estimators;
import org.pathline.fit.Fitting;
import org.pathline.fit.MemorySink;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.tracks.Tracks;

/** Turns tracks into a flow. Bad input or settings throw {@link InputException}. */
public final class Pathline {
    private Pathline() {}

    public static Reconstruction reconstruct(Tracks tracks, Settings settings) {
        return reconstruct(tracks, settings, Progress.SILENT);
    }

    /** The progress can cancel the fit, but has no hold on the flow that is returned. */
    public static Reconstruction reconstruct(Tracks tracks, Settings settings, Progress progress) {
        return Fitting.reconstruct(tracks, settings, progress, new MemorySink());
    }

    /** The estimators list their own options, and no other class of this package may ask them. */
    static List<Option<?>> options() {
        return Estimators.options();
    }

    static void check(Options options) {
        Estimators.check(options);
    }
}
