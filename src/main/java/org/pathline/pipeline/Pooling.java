package org.pathline.pipeline;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pathline.field.VelocitySamples;

/**
 * Which frames share their samples.
 *
 * @param radius the frames taken on each side; {@link #ALL} for one field from the whole recording
 * @param leastRadius near the ends the window shrinks to this, so that it stays centred on its frame
 * @param drift the velocity of the observer for whom the flow changes slowly
 */
record Pooling(int radius, int leastRadius, double[] drift) {
    static final int ALL = Integer.MAX_VALUE;

    static Pooling fixed(int radius, int dimensions) {
        return new Pooling(radius, radius, new double[dimensions]);
    }

    boolean steady() {
        return radius == ALL;
    }

    boolean drifts() {
        return Arrays.stream(drift).anyMatch(speed -> speed != 0);
    }

    double framesAt(int frame, int frames) {
        return Math.min(frames, 2.0 * radiusAt(frame, frames) + 1);
    }

    private int radiusAt(int frame, int frames) {
        return Math.max(leastRadius, Math.min(radius, Math.min(frame, frames - 1 - frame)));
    }

    /** The samples for one frame's field. */
    VelocitySamples gather(int frame, double[] time, IntFunction<VelocitySamples> samples) {
        int reach = Math.min(time.length, radiusAt(frame, time.length));
        return VelocitySamples.join(IntStream.rangeClosed(
                        Math.max(0, frame - reach), Math.min(time.length - 1, frame + reach))
                .mapToObj(other -> samples.apply(other).moved(drift, time[frame] - time[other]))
                .toList());
    }
}
