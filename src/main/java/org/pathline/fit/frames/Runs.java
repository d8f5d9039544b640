package org.pathline.fit.frames;

import java.util.List;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.tracks.Frame;

/** The tracks that are in each of some successive frames. */
public final class Runs {
    private Runs() {}

    /** Their positions, indexed [frame][axis][track]. */
    public static double[][][] through(List<Frame> frames) {
        long[] first = frames.get(0).track();
        int[][] rows = new int[frames.size()][first.length];
        boolean[] broken = new boolean[first.length];
        for (int k = 0; k < rows.length; k++) {
            long[] track = frames.get(k).track();
            for (int i = 0, row = 0; i < first.length; i++) {
                while (row < track.length && track[row] < first[i]) {
                    row++;
                }
                rows[k][i] = row;
                broken[i] |= row == track.length || track[row] != first[i];
            }
        }
        int[] whole = Columns.rowsWhere(first.length, i -> !broken[i]);
        return IntStream.range(0, rows.length)
                .mapToObj(k -> Columns.select(frames.get(k).position(), Columns.select(rows[k], whole)))
                .toArray(double[][][]::new);
    }
}
