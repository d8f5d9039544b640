package org.pathline.tracks;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The frames that hold a particle. Code addresses a frame by its index here.
 *
 * @param number the input's own frame numbers, strictly ascending
 * @param time their times, strictly ascending
 */
public record Timeline(long[] number, double[] time) {
    /** Internal: in typical steps. Anything longer is a pause, across which nothing is interpolated. */
    public static final double LONGEST_STEP = 4.5;

    public int size() {
        return time.length;
    }

    /** The index of the frame nearest to a time. */
    public int nearest(double when) {
        return IntStream.range(0, size())
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(time[i] - when)))
                .orElseThrow();
    }

    /** The time of a frame number, interpolated if that frame held no particle; NaN outside the recording. */
    public double timeOf(long frame) {
        int found = Arrays.binarySearch(number, frame);
        int after = -found - 1;
        if (found >= 0 || after == 0 || after == size()) {
            return found >= 0 ? time[found] : Double.NaN;
        }
        return time[after - 1]
                + (time[after] - time[after - 1])
                        * (double) (frame - number[after - 1])
                        / (double) (number[after] - number[after - 1]);
    }

    /** The median time from one frame to the next; 1 if there is a single frame. */
    public double typicalStep() {
        double[] steps = IntStream.range(1, size())
                .mapToDouble(i -> time[i] - time[i - 1])
                .sorted()
                .toArray();
        return steps.length == 0 ? 1 : steps[(steps.length - 1) / 2];
    }
}
