package org.pathline.pipeline;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pathline.field.VelocitySamples;
import org.pathline.numerics.Columns;

/**
 * Which frames share their samples.
 *
 * @param radius the frames on each side; {@link #ALL} for one field from the whole recording
 * @param leastRadius near the ends the window shrinks to this, so that it stays centred on its frame
 * @param drift the velocity of the observer for whom the flow changes slowly
 * @param stride only frames this far apart are taken, because those between would repeat their errors
 * @param memory the frames over which the error of a track's velocity stays alike
 */
record Pooling(int radius, int leastRadius, double[] drift, int stride, int memory) {
    static final int ALL = Integer.MAX_VALUE;

    static Pooling fixed(int radius, int dimensions, int memory) {
        return new Pooling(radius, radius, new double[dimensions], 1, memory);
    }

    /** The same window, with a stride as near to a wanted one as leaves it three frames. */
    Pooling striding(int wanted, int frames) {
        return new Pooling(
                radius, leastRadius, drift, Math.max(1, Math.min(wanted, Math.min(radius, (frames - 1) / 2))), memory);
    }

    /** Those of its frames that lie so far apart that their errors differ. */
    Pooling independent() {
        return new Pooling(radius, leastRadius, drift, stride * (int) Math.ceil(mostRepeats()), memory);
    }

    boolean steady() {
        return radius == ALL;
    }

    boolean drifts() {
        return Arrays.stream(drift).anyMatch(speed -> speed != 0);
    }

    /** The frames whose samples make one frame's field. */
    int[] members(int frame, int frames) {
        int centre = steady() ? frames / 2 : frame;
        int reach = Math.min(frames, Math.max(leastRadius, Math.min(radius, Math.min(frame, frames - 1 - frame))));
        return IntStream.rangeClosed(Math.max(0, centre - reach), Math.min(frames - 1, centre + reach))
                .filter(other -> (other - centre) % stride == 0)
                .toArray();
    }

    double framesAt(int frame, int frames) {
        return members(frame, frames).length;
    }

    VelocitySamples gather(int frame, double[] time, IntFunction<VelocitySamples> samples) {
        VelocitySamples pooled = VelocitySamples.join(Arrays.stream(members(frame, time.length))
                .mapToObj(other -> samples.apply(other).moved(drift, time[frame] - time[other]))
                .toList());
        // Tuning raises the variances for the errors that a whole window repeats. One at an end repeats fewer.
        double share = repeats(frame, time.length) / repeats(time.length / 2, time.length);
        return share == 1
                ? pooled
                : new VelocitySamples(pooled.position(), pooled.velocity(), Columns.scaled(pooled.variance(), share));
    }

    private double repeats(int frame, int frames) {
        return Math.min(framesAt(frame, frames), mostRepeats());
    }

    private double mostRepeats() {
        return Math.max(1, (double) memory / stride);
    }
}
