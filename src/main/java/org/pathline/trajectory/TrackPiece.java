package org.pathline.trajectory;

import java.util.Arrays;
import java.util.function.Function;

/**
 * A copy of a window, to learn a prior from.
 *
 * @param time in frame steps
 * @param position indexed [axis][sample]
 */
public record TrackPiece(double[] time, double[][] position) {
    public static TrackPiece measured(TrackWindow window) {
        return new TrackPiece(
                Arrays.copyOf(window.time, window.size),
                Arrays.stream(window.measured)
                        .map(axis -> Arrays.copyOf(axis, window.size))
                        .toArray(double[][]::new));
    }

    /** Gives what is left of a window's positions without the path that its velocities trace; for one frame. */
    public static Function<TrackWindow, TrackPiece> defects() {
        PatternCache<CarriedPath> paths = new PatternCache<>(CarriedPath::new);
        return window -> new TrackPiece(
                Arrays.copyOf(window.time, window.size), paths.get(window).defect(window));
    }
}
