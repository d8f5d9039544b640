package org.pathline.fit.frames;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pathline.numerics.Chance;
import org.pathline.numerics.Columns;
import org.pathline.numerics.HighPass;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Report;
import org.pathline.pipeline.Scales;
import org.pathline.pipeline.Warning;
import org.pathline.tracks.Frame;
import org.pathline.tracks.Frames;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;
import org.pathline.tracks.Units;

/**
 * The quick motion that all particles share, as when the rig or the cameras vibrate. No average over tracks removes it,
 * and its acceleration passes for a pressure gradient.
 *
 * @param offset to take off each position, in the input's units; indexed [axis][frame], and empty if it is kept
 */
public record Shake(double[][] offset) {
    public static final Shake KEPT = new Shake(new double[0][]);

    // In radians a frame step: a period of 24 frames. Slower motion is left to the flow.
    private static final double CUTOFF = 0.26;
    private static final int SURVEYED_FRAMES = 100;
    private static final int MOST_TRACKS = 4000;
    // Every part of the particles follows a shake to within this share.
    private static final double RIGID = 0.1;
    // On the median distance from the median. A greater one is that of a spike.
    private static final double CLIP = 6;

    /** Reports the shake, and finds it in every frame if it is to be removed. */
    static Shake of(Tracks tracks, boolean removed, Scales scales, Report report, Progress progress) {
        if (tracks.isSnapshots()) {
            if (removed) {
                throw new InputException("--shake remove needs tracks, but these are velocity snapshots.");
            }
            return KEPT;
        }
        int frames = tracks.timeline().size();
        int count = removed ? frames : Math.min(frames, SURVEYED_FRAMES);
        int first = (frames - count) / 2;
        double[] time = Arrays.stream(tracks.timeline().time(), first, first + count)
                .map(scales::timeInside)
                .toArray();
        int dimensions = tracks.dimensions();
        // Indexed [part of the particles][axis][frame]; the first part holds them all.
        double[][][] curvature = new double[dimensions + 2][][];
        Arrays.setAll(curvature, part -> Columns.filled(dimensions, count, Double.NaN));
        for (int frame = 1; frame + 1 < count; frame++) {
            progress.update("Looking for shake", (double) frame / count);
            int start = first + frame - 1;
            double[][][] runs = Runs.through(
                    IntStream.range(start, start + 3).mapToObj(tracks::frame).toList());
            if (runs[0][0].length >= FitContext.FEWEST_SAMPLES) {
                measure(runs, HighPass.curvature(time, frame - 1), curvature, frame);
            }
        }
        HighPass filter = new HighPass(time, CUTOFF);
        List<double[][]> quick = Arrays.stream(curvature)
                .map(part -> Arrays.stream(part).map(filter::of).toArray(double[][]::new))
                .toList();
        describe(quick, quickShare(time, quick.get(0), curvature[0]), removed, tracks.units(), report);
        return removed ? new Shake(quick.get(0)) : KEPT;
    }

    /**
     * The mean acceleration of all tracks, and of the half that lies lower on each axis, and of the slowest quarter.
     */
    private static void measure(double[][][] runs, double[] weights, double[][][] curvature, int frame) {
        double[][] own = Columns.plus(
                Columns.plus(Columns.scaled(runs[0], weights[0]), weights[1], runs[1]), weights[2], runs[2]);
        double[][] keys = Columns.beside(runs[0], new double[][] {Columns.squaredDistances(runs[2], runs[0])});
        Arrays.stream(own).forEach(Shake::clip);
        for (int part = 0; part < curvature.length; part++) {
            double[] key = keys[Math.max(0, part - 1)];
            double[] some = Columns.select(key, Columns.spread(key.length, MOST_TRACKS));
            Arrays.sort(some);
            double most = part == 0 ? Double.POSITIVE_INFINITY : some[some.length / (part == keys.length ? 4 : 2)];
            double[][] chosen = Columns.select(own, Columns.rowsWhere(key.length, i -> key[i] <= most));
            for (int axis = 0; axis < own.length; axis++) {
                curvature[part][axis][frame] = Columns.mean(chosen[axis]);
            }
        }
    }

    private static void clip(double[] values) {
        double median = median(values);
        double most = CLIP
                * median(Arrays.stream(values)
                        .map(value -> Math.abs(value - median))
                        .toArray());
        Arrays.setAll(values, i -> Math.max(median - most, Math.min(median + most, values[i])));
    }

    private static double median(double[] values) {
        return Columns.median(Columns.select(values, Columns.spread(values.length, MOST_TRACKS)));
    }

    /** Of the mean square of the acceleration that the particles share. */
    private static double quickShare(double[] time, double[][] quick, double[][] whole) {
        double[][] curvature = Columns.copy(whole);
        for (int axis = 0; axis < quick.length; axis++) {
            for (int frame = 1; frame + 1 < time.length; frame++) {
                if (!Double.isNaN(whole[axis][frame])) {
                    curvature[axis][frame] = Vectors.dot(
                            HighPass.curvature(time, frame - 1), Arrays.copyOfRange(quick[axis], frame - 1, frame + 2));
                }
            }
        }
        return Columns.meanSquare(curvature) / Columns.meanSquare(whole);
    }

    /**
     * A flow can pulse too. But shake is the same for every part of the particles, and makes most of their shared
     * acceleration.
     */
    private static void describe(
            List<double[][]> quick, double quickShare, boolean removed, Units units, Report report) {
        double[][] shared = quick.get(0);
        double size = Columns.meanSquare(shared);
        double differing = quick.stream()
                .mapToDouble(part -> Columns.meanSquare(Columns.plus(part, -1, shared)))
                .max()
                .orElseThrow();
        double lagging = quick.stream()
                .mapToDouble(part -> Math.abs(Vectors.dot(Columns.flatten(part), Columns.flatten(shared))
                                / Vectors.dot(Columns.flatten(shared), Columns.flatten(shared))
                        - 1))
                .max()
                .orElseThrow();
        List<Double> rms = Arrays.stream(shared)
                .map(axis -> Math.sqrt(Columns.meanSquare(axis)))
                .toList();
        report.estimated().put("shared_motion", rms);

        if (!removed && size > Chance.SCORE * Chance.SCORE * differing && lagging < RIGID && quickShare > 0.5) {
            report.warn(
                    Warning.SHAKE,
                    "All particles shake together, by %.2g %s RMS. That passes for a pressure gradient, and "
                            + "sigma does not cover it. If the rig or the cameras vibrate, give --shake remove.",
                    Math.sqrt(size * shared.length),
                    units.length());
        }
    }

    Tracks removedFrom(Tracks tracks) {
        if (offset.length == 0) {
            return tracks;
        }
        return new Tracks(
                tracks.timeline(),
                new Frames(tracks.timeline().size(), index -> {
                    Frame frame = tracks.frame(index);
                    double[][] position = Columns.copy(frame.position());
                    IntStream.range(0, position.length)
                            .forEach(axis -> RowOps.add(position[axis], -offset[axis][index]));
                    return new Frame(frame.track(), position);
                }),
                tracks.units(),
                tracks.provenance());
    }
}
