package org.pathline.fit.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pathline.fit.auto.AutoSteps;
import org.pathline.numerics.Columns;

/**
 * Tracks of a tile that run through the same frames without a gap.
 *
 * @param first the first of those frames
 * @param rows of each track in each of them, indexed [sample][track]
 */
record Bundle(int first, int[][] rows, boolean withheld) {
    // So that threads can share the work.
    private static final int MOST_TRACKS = 512;

    /** All tracks of two or more samples, cut at their gaps. Each frame's track numbers ascend. */
    static List<Bundle> of(List<Observed> frames) {
        int[][] next = new int[frames.size()][];
        boolean[][] continues = new boolean[frames.size()][];
        Arrays.setAll(continues, frame -> new boolean[frames.get(frame).size()]);
        Arrays.setAll(
                next,
                frame -> Arrays.stream(frames.get(frame).track())
                        .mapToInt(track -> frame + 1 < next.length
                                ? Arrays.binarySearch(frames.get(frame + 1).track(), track)
                                : -1)
                        .toArray());
        List<Bundle> bundles = new ArrayList<>();
        for (int first = 0; first < next.length; first++) {
            // By twice their length, plus one if they are withheld.
            Map<Integer, List<int[]>> alike = new TreeMap<>();
            for (int start = 0; start < next[first].length; start++) {
                if (!continues[first][start] && next[first][start] >= 0) {
                    int[] rows = follow(next, first, start, continues);
                    int key = 2 * rows.length
                            + (AutoSteps.isWithheld(frames.get(first).track()[start]) ? 1 : 0);
                    alike.computeIfAbsent(key, any -> new ArrayList<>()).add(rows);
                }
            }
            for (Map.Entry<Integer, List<int[]>> kind : alike.entrySet()) {
                bundles.addAll(split(first, kind.getValue(), kind.getKey() % 2 == 1));
            }
        }
        return bundles;
    }

    private static int[] follow(int[][] next, int first, int start, boolean[][] continues) {
        IntStream.Builder rows = IntStream.builder();
        for (int frame = first, row = start; row >= 0; row = next[frame++][row]) {
            rows.add(row);
            continues[frame][row] = true;
        }
        return rows.build().toArray();
    }

    private static List<Bundle> split(int first, List<int[]> tracks, boolean withheld) {
        List<Bundle> bundles = new ArrayList<>();
        for (int from = 0; from < tracks.size(); from += MOST_TRACKS) {
            List<int[]> some = tracks.subList(from, Math.min(tracks.size(), from + MOST_TRACKS));
            int[][] rows = new int[some.get(0).length][];
            Arrays.setAll(
                    rows,
                    sample -> some.stream().mapToInt(track -> track[sample]).toArray());
            bundles.add(new Bundle(first, rows, withheld));
        }
        return bundles;
    }

    int samples() {
        return rows.length;
    }

    int tracks() {
        return rows[0].length;
    }

    /** From a table that is indexed [frame][axis][row], to one that is indexed [sample][track]. */
    double[][] gather(double[][][] table, int axis) {
        double[][] values = new double[rows.length][];
        Arrays.setAll(values, sample -> Columns.select(table[first + sample][axis], rows[sample]));
        return values;
    }

    /** The other way, adding a multiple. */
    void add(double factor, double[][] values, double[][][] table, int axis) {
        for (int sample = 0; sample < rows.length; sample++) {
            double[] column = table[first + sample][axis];
            for (int track = 0; track < rows[sample].length; track++) {
                column[rows[sample][track]] += factor * values[sample][track];
            }
        }
    }
}
