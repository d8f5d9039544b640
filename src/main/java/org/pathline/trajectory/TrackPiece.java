package org.pathline.trajectory;

import java.util.Arrays;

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

    /** What is left of the window's positions when the path that its velocities trace is taken away. */
    public static TrackPiece defect(TrackWindow window) {
        double[] time = Arrays.copyOf(window.time, window.size);
        return new TrackPiece(time, new CarriedPath(time).defect(window));
    }
}
