package org.pathline.trajectory;

import java.util.List;
import java.util.function.Supplier;

/** Step 1 of the automatic method: the posterior mean of each track under a prior learnt from all of them. */
public record TrackSmoother(TrackPrior prior, int reach) implements TrackFitter {
    // The correlation of the velocity's error first vanishes at about this many smoothing times.
    private static final double MEMORY = 2.5;

    /** The frames over which the error of a velocity stays alike. */
    public double memory() {
        return Math.min(reach, MEMORY * prior.smoothingTime());
    }

    @Override
    public WindowFit forFrame(Supplier<List<TrackPiece>> defects) {
        PatternCache<PatternSmoother> smoothers =
                new PatternCache<>(time -> new PatternSmoother(prior, new TrackModes(prior.kernel(), time)));
        return (window, result, particle) -> smoothers.get(window).fit(window.measured, result, particle);
    }
}
