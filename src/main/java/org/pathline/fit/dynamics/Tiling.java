package org.pathline.fit.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Span;
import org.pathline.numerics.spectral.Modes;

/** Cuts a recording into overlapping windows, and the space of a window into overlapping tiles of one size. */
final class Tiling {
    /** A shorter run of frames says too little about how the flow evolves. */
    static final int FEWEST_FRAMES = 5;

    static final int MOST_FRAMES = 32;
    // The gain builds up over a window's first frames, so those are also the last of the window before.
    static final int SHARED_FRAMES = 10;
    // In typical steps. The equation cannot be integrated over a longer one.
    private static final double LONGEST_STEP = 3.5;
    private static final int SHARED_CELLS = 8;
    // Nodes times frames. Each takes about 50 bytes.
    private static final double MOST_UNKNOWNS = 6e6;
    // So many of the samples on each side may lie far away, and then do not widen the tiles.
    private static final double STRAYS = 1e-3;

    private Tiling() {}

    static List<Span> windows(double[] time) {
        List<Span> windows = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= time.length; end++) {
            if (end == time.length || time[end] - time[end - 1] > LONGEST_STEP) {
                int length = end - start;
                int count = (int) Math.ceil((double) (length - SHARED_FRAMES) / (MOST_FRAMES - SHARED_FRAMES));
                for (Span window : Span.covering(length, Math.max(1, count), SHARED_FRAMES)) {
                    windows.add(window.shifted(start));
                }
                start = end;
            }
        }
        return windows.stream()
                .filter(window -> window.length() >= FEWEST_FRAMES)
                .toList();
    }

    /** They drift with the mean velocity, in which the flow changes most slowly. Takes at least one sample. */
    static List<Tile> tiles(List<Observed> frames, double cell) {
        int dimensions = frames.get(0).position().length;
        double[] stream = new double[dimensions];
        double[] low = new double[dimensions];
        int[] extent = new int[dimensions];
        for (int axis = 0; axis < dimensions; axis++) {
            int own = axis;
            stream[axis] = frames.stream()
                    .flatMapToDouble(frame -> Arrays.stream(frame.predicted()[own]))
                    .average()
                    .orElseThrow();
            double[] places = frames.stream()
                    .flatMapToDouble(frame -> Arrays.stream(Columns.spread(frame.size(), (int) (10 / STRAYS)))
                            .mapToDouble(i -> frame.position()[own][i] - frame.time() * stream[own]))
                    .sorted()
                    .toArray();
            int strays = (int) (STRAYS * places.length);
            double least = places[strays] - SHARED_CELLS * cell;
            double most = places[places.length - 1 - strays] + SHARED_CELLS * cell;
            double[] near =
                    Arrays.stream(places).filter(x -> x >= least && x <= most).toArray();
            low[axis] = near[0];
            extent[axis] = (int) Math.round((near[near.length - 1] - near[0]) / cell);
        }
        return tiles(low, cell, stream, extent, counts(extent, frames.size()));
    }

    /** How many tiles each axis needs. */
    static int[] counts(int[] extent, int frames) {
        int[] counts = new int[extent.length];
        Arrays.fill(counts, 1);
        while (nodes(sizes(extent, counts)) * frames > MOST_UNKNOWNS) {
            int[] size = sizes(extent, counts);
            counts[
                    IntStream.range(0, size.length)
                            .reduce((a, b) -> size[b] > size[a] ? b : a)
                            .orElseThrow()]++;
        }
        return counts;
    }

    static double nodes(int[] size) {
        return Arrays.stream(size).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    /** With spare cells on each side. */
    static int[] sizes(int[] extent, int[] counts) {
        return IntStream.range(0, extent.length)
                .map(axis -> Modes.suitableSize((extent[axis] - SHARED_CELLS + counts[axis] - 1) / counts[axis]
                        + SHARED_CELLS
                        + Tile.SPARE_CELLS))
                .toArray();
    }

    private static List<Tile> tiles(double[] low, double cell, double[] stream, int[] extent, int[] counts) {
        int[] size = sizes(extent, counts);
        List<Tile> tiles = new ArrayList<>();
        for (int index = 0; index < nodes(counts); index++) {
            double[] corner = new double[size.length];
            List<Span> spans = new ArrayList<>();
            for (int axis = 0, rest = index; axis < size.length; rest /= counts[axis++]) {
                Span span =
                        Span.covering(extent[axis], counts[axis], SHARED_CELLS).get(rest % counts[axis]);
                int first = span.start() - (size[axis] - span.length()) / 2;
                corner[axis] = low[axis] + cell * (first + 0.5);
                spans.add(span.shifted(-first));
            }
            tiles.add(new Tile(corner, cell, stream, size, spans));
        }
        return tiles;
    }
}
