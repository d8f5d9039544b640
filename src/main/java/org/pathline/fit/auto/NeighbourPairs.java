package org.pathline.fit.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.pathline.fit.frames.FitContext;
import org.pathline.fit.frames.Runs;
import org.pathline.fit.frames.TuningFrames;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.neighbours.KdTree;
import org.pathline.tracks.Frame;
import org.pathline.trajectory.TrackPiece;

/** The differences between tracks and their nearest neighbours, over the same frames. */
final class NeighbourPairs {
    private static final int PAIRS = 4000;
    private static final int SAMPLES = 13;
    private static final int MOST_WINDOWS = 30;

    private NeighbourPairs() {}

    /** All have the same number of samples: as many as a fair share of the tracks has. */
    static List<TrackPiece> of(FitContext context, TuningFrames tuningFrames) {
        int middle = tuningFrames.spread(1, 0)[0];
        List<Frame> around = window(context, middle, Math.min(SAMPLES, context.frames()))
                .mapToObj(context.tracks::frame)
                .toList();
        int samples = around.size();
        while (samples >= FilteredNoise.FEWEST_SAMPLES
                && 8 * Runs.through(around.subList(0, samples))[0][0].length
                        <= around.get(0).size()) {
            samples--;
        }
        List<TrackPiece> pairs = new ArrayList<>();
        for (int frame : tuningFrames.spread(Math.min(MOST_WINDOWS, context.frames() / samples), 0)) {
            if (samples >= FilteredNoise.FEWEST_SAMPLES && pairs.size() < PAIRS) {
                pairs.addAll(pairs(context, window(context, frame, samples).toArray()));
            }
        }
        return pairs;
    }

    private static IntStream window(FitContext context, int centre, int samples) {
        int first = Math.max(0, Math.min(centre - samples / 2, context.frames() - samples));
        return IntStream.range(first, first + samples);
    }

    private static List<TrackPiece> pairs(FitContext context, int[] frames) {
        double[][][] runs = Runs.through(
                Arrays.stream(frames).mapToObj(context.tracks::frame).toList());
        if (runs[0][0].length < FitContext.FEWEST_SAMPLES) {
            return List.of();
        }
        double[][] sum =
                Arrays.stream(runs).reduce((a, b) -> Columns.plus(a, 1, b)).orElseThrow();
        double[] time = Columns.select(context.time, frames);
        RowOps.add(time, -Columns.mean(time));
        KdTree.Nearest nearest = new KdTree(sum, context.workers).nearest(3);
        Set<Integer> paired = new HashSet<>();
        List<TrackPiece> pairs = new ArrayList<>();
        for (int track : Columns.spread(sum[0].length, PAIRS)) {
            nearest.around(sum, track);
            // Doubled tracks share their errors, and lie far closer together than any others.
            int other = nearest.point(nearest.distance(1) < nearest.distance(2) / 8 ? 2 : 1);
            if (!paired.contains(track) && paired.add(other)) {
                double[][] difference = new double[sum.length][frames.length];
                for (int k = 0; k < sum.length; k++) {
                    int axis = k;
                    Arrays.setAll(
                            difference[axis],
                            i -> (runs[i][axis][track] - runs[i][axis][other]) / context.scales.length());
                }
                pairs.add(new TrackPiece(time, difference));
            }
        }
        return pairs;
    }
}
