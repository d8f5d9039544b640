package org.pathline.trajectory;

import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * The parts of some tracks that lie near one frame, and that all have their samples at the same times. Tables are
 * indexed [axis][sample][track], so that each step of a fit is a long loop, which the JIT vectorises.
 *
 * @param pattern a bit for each nearby frame that they are in. Within one frame, equal patterns mean equal times.
 * @param time ascending, in typical frame steps, counted from the frame's own
 * @param particles their rows in that frame
 * @param gather copies out the measured positions, the velocities or the fitted positions, for 0, 1 or 2
 */
public record TrackBatch(long pattern, double[] time, int[] particles, IntFunction<double[][][]> gather) {
    public int count() {
        return particles.length;
    }

    public int samples() {
        return time.length;
    }

    public double[][][] measured() {
        return gather.apply(0);
    }

    /** In step 3, the field's velocities at the fitted positions; the previous track fit's where the field has none. */
    public double[][][] velocity() {
        return gather.apply(1);
    }

    /** In step 3, the positions of the previous track fit. */
    double[][][] fitted() {
        return gather.apply(2);
    }

    /** The index of the sample at time 0; negative if it was left out. */
    public int indexOfNow() {
        return Arrays.binarySearch(time, 0);
    }
}
