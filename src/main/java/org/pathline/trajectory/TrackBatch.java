package org.pathline.trajectory;

import java.util.Arrays;
import java.util.function.Function;

/**
 * The parts of some tracks that lie near one frame, and that all have their samples at the same times. Tables are
 * indexed [axis][sample][track], so that each step of a fit is a long loop, which the JIT vectorises.
 *
 * @param pattern a bit for each nearby frame that they are in. Within one frame, equal patterns mean equal times.
 * @param time ascending, in typical frame steps, counted from the frame's own
 * @param particles their rows in that frame
 * @param gather copies out one of the tables that the frames have
 */
public record TrackBatch(long pattern, double[] time, int[] particles, Function<Table, double[][][]> gather) {
    /** What a frame may hold of each sample. All have the measured positions. */
    public enum Table {
        MEASURED,
        VELOCITY,
        FITTED,
        LINK_SCORE
    }

    public int count() {
        return particles.length;
    }

    public int samples() {
        return time.length;
    }

    public double[][][] measured() {
        return gather.apply(Table.MEASURED);
    }

    /** In step 3, the field's velocities at the fitted positions; the previous track fit's where the field has none. */
    public double[][][] velocity() {
        return gather.apply(Table.VELOCITY);
    }

    /** In step 3, the positions of the previous track fit. */
    double[][][] fitted() {
        return gather.apply(Table.FITTED);
    }

    /** In screening, how far the link that ends at each sample departs from its neighbours, in standard deviations. */
    public double[][][] linkScores() {
        return gather.apply(Table.LINK_SCORE);
    }

    /** The index of the sample at time 0; negative if it was left out. */
    public int indexOfNow() {
        return Arrays.binarySearch(time, 0);
    }
}
