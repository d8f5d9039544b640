package org.pathline.pipeline;

import java.util.Arrays;
import java.util.HashSet;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pathline.runtime.Stage;
import org.pathline.tracks.Frame;
import org.pathline.trajectory.Verdict;

/** Places the particles between frames, by Hermite interpolation of their fitted states. Without units. */
final class SmoothTracks {
    /** The most frames that are searched on each side for a track's nearest sample. */
    static final int REACH = 4;

    private final Stage<FittedParticles> frames;
    private final double[] times;

    SmoothTracks(Stage<FittedParticles> frames, double[] times) {
        this.frames = frames;
        this.times = times;
    }

    private record Sample(double time, FittedParticles frame, int row) {}

    /** The tracks that have a fitted sample on each side of the time, with no wrong link between the two. */
    Frame at(double time) {
        int found = IntStream.range(0, times.length)
                .filter(frame -> Math.abs(times[frame] - time) < TimeStencil.SAME_TIME)
                .findFirst()
                .orElse(Arrays.binarySearch(times, time));
        int after = found >= 0 ? found : -found - 1;
        NavigableMap<Long, Sample> early = nearest(found >= 0 ? after : after - 1, -1);
        NavigableMap<Long, Sample> late = nearest(after, 1);
        long[] track = early.keySet().stream()
                .filter(late::containsKey)
                .mapToLong(id -> id)
                .toArray();
        double[][] position = new double[frames.get(0).position().length][track.length];
        for (int i = 0; i < track.length; i++) {
            for (int axis = 0; axis < position.length; axis++) {
                position[axis][i] = interpolate(
                        Objects.requireNonNull(early.get(track[i])),
                        Objects.requireNonNull(late.get(track[i])),
                        axis,
                        time);
            }
        }
        return new Frame(track, position);
    }

    private NavigableMap<Long, Sample> nearest(int start, int direction) {
        NavigableMap<Long, Sample> nearest = new TreeMap<>();
        Set<Long> cut = new HashSet<>();
        for (int frame = start;
                frame >= 0 && frame < times.length && Math.abs(frame - start) < REACH;
                frame += direction) {
            FittedParticles particles = frames.get(frame);
            for (int row = 0; row < particles.track().length; row++) {
                long track = particles.track()[row];
                boolean wrongLink = particles.verdict()[row] == Verdict.WRONG_LINK;
                if (!cut.contains(track)
                        && !(wrongLink && direction > 0)
                        && !Double.isNaN(particles.velocity()[0][row])) {
                    nearest.putIfAbsent(track, new Sample(times[frame], particles, row));
                }
                if (wrongLink) {
                    cut.add(track);
                }
            }
        }
        return nearest;
    }

    /** The cubic through both positions and velocities, plus the quintic term that matches the accelerations. */
    private static double interpolate(Sample a, Sample b, int axis, double time) {
        double span = b.time - a.time;
        double s = span == 0 ? 0 : (time - a.time) / span;
        double start = a.frame.position()[axis][a.row];
        double chord = b.frame.position()[axis][b.row] - start;
        double leaving = span * a.frame.velocity()[axis][a.row] - chord;
        double arriving = span * b.frame.velocity()[axis][b.row] - chord;
        double first = span * span * a.frame.acceleration()[axis][a.row] + 4 * leaving + 2 * arriving;
        double last = span * span * b.frame.acceleration()[axis][b.row] - 2 * leaving - 4 * arriving;
        double quintic = s * s * (1 - s) * (1 - s) * ((1 - s) * first + s * last) / 2;
        return start
                + s * chord
                + s * (1 - s) * ((1 - s) * leaving - s * arriving)
                + (Double.isNaN(quintic) ? 0 : quintic);
    }
}
