package org.pathline.tracks;

import java.util.stream.IntStream;

/**
 * The frames that hold a particle. Code addresses a frame by its index here.
 *
 * @param number the input's own frame numbers, strictly ascending
 * @param time their times, strictly ascending
 */
public record Timeline(long[] number, double[] time) {
    public int size() {
        return time.length;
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
