package org.pathline.fit.frames;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pathline.field.VelocitySamples;

/**
 * Which frames share their samples.
 *
 * @param radius the frames on each side; {@link #ALL} for one field from the whole recording
 * @param leastRadius near the ends the window shrinks to this, so that it stays centred on its frame
 * @param drift the velocity of the observer for whom the flow changes slowly
 * @param stride only frames this far apart are taken, because those between would repeat their errors
 * @param memory the frames over which the error of a track's velocity stays alike
 */
public record Pooling(int radius, int leastRadius, double[] drift, int stride, int memory) {
    public static final int ALL = Integer.MAX_VALUE;

    public static Pooling fixed(int radius, int dimensions, int memory) {
        return new Pooling(radius, radius, new double[dimensions], 1, memory);
    }

    /** The same window, which near the ends shrinks as far as a radius. */
    public Pooling shrinkingTo(int least) {
        return poolsAllFrames() ? this : new Pooling(radius, Math.min(radius, least), drift, stride, memory);
    }

    /** The same window, with a stride as near to a wanted one as leaves it three frames. */
    public Pooling striding(int wanted, int frames) {
        return new Pooling(
                radius, leastRadius, drift, Math.max(1, Math.min(wanted, Math.min(radius, (frames - 1) / 2))), memory);
    }

    public boolean poolsAllFrames() {
        return radius == ALL;
    }

    /** How many frames on each side a step has to keep. All frames are pooled in one pass, which keeps none. */
    public int heldRadius() {
        return poolsAllFrames() ? 0 : radius;
    }

    public boolean pools() {
        return radius > 0;
    }

    public boolean drifts() {
        return Arrays.stream(drift).anyMatch(speed -> speed != 0);
    }

    /** The frames whose samples make one frame's field. */
    int[] members(int frame, int frames) {
        int centre = poolsAllFrames() ? frames / 2 : frame;
        int reach = Math.min(frames, Math.max(leastRadius, Math.min(radius, Math.min(frame, frames - 1 - frame))));
        return IntStream.rangeClosed(Math.max(0, centre - reach), Math.min(frames - 1, centre + reach))
                .filter(other -> (other - centre) % stride == 0)
                .toArray();
    }

    /**
     * The frames on either side whose fields may stand in for a frame's own, since their windows are nearly the same.
     * Those that shrink or drift differ more, and stand for themselves.
     */
    int[] standIns(int frame, int frames) {
        int step = poolsAllFrames() || drifts() ? 1 : Math.max(1, radius / 2);
        int before = frame - frame % step;
        return before == frame || before < radius || before + step >= frames - radius
                ? new int[] {frame, frame}
                : new int[] {before, before + step};
    }

    public double framesAt(int frame, int frames) {
        return members(frame, frames).length;
    }

    public VelocitySamples gather(int frame, double[] time, IntFunction<VelocitySamples> samples) {
        Map<Integer, VelocitySamples> byLag = new TreeMap<>();
        for (int other : members(frame, time.length)) {
            byLag.put(other - frame, samples.apply(other).moved(drift, time[frame] - time[other]));
        }
        VelocitySamples pooled = VelocitySamples.join(byLag.entrySet().stream()
                .map(own -> poolsAllFrames() || own.getKey() == 0
                        ? own.getValue()
                        : balanced(own.getValue(), byLag.get(-own.getKey())))
                .toList());
        // Tuning raises the variances for the errors that a whole window repeats. One at an end repeats fewer.
        double share = repeats(frame, time.length) / repeats(time.length / 2, time.length);
        return pooled.noisier(share);
    }

    /**
     * Gives a frame no more weight than the one opposite has. Tracks are surer in the middle of a recording, so near
     * its ends the field would otherwise be that of another time.
     */
    private static VelocitySamples balanced(VelocitySamples own, @Nullable VelocitySamples opposite) {
        return opposite == null || opposite.size() == 0 || own.size() == 0
                ? own
                : own.noisier(Math.max(1, own.meanPrecision() / opposite.meanPrecision()));
    }

    private double repeats(int frame, int frames) {
        return Math.min(framesAt(frame, frames), Math.max(1, (double) memory / stride));
    }
}
