package org.pathline.trajectory;

import java.util.Arrays;

/** The part of one track that lies near one frame: a reusable view, valid during one call. */
public final class TrackWindow {
    /** The number of samples. */
    public int size;

    /** A bit for each nearby frame that the track is in. Within one frame, equal patterns mean equal times. */
    public long pattern;

    /** Ascending times, in typical frame steps, counted from the frame's own. */
    public final double[] time;

    /** Measured positions, indexed [axis][sample]. */
    public final double[][] measured;

    /** In step 3, the positions of the previous track fit. */
    public final double[][] fitted;

    /** In step 3, the field's velocities there; the previous track fit's where the field has none. */
    public final double[][] velocity;

    public TrackWindow(int dimensions, int capacity) {
        time = new double[capacity];
        measured = new double[dimensions][capacity];
        fitted = new double[dimensions][capacity];
        velocity = new double[dimensions][capacity];
    }

    /** The index of the sample at time 0; negative if it was left out. */
    public int indexOfNow() {
        return Arrays.binarySearch(time, 0, size, 0);
    }
}
