package org.pathline.statistics.links;

import java.util.Arrays;
import org.pathline.numerics.Columns;
import org.pathline.tracks.Frame;

/**
 * The links from one frame to the next, in the input's units. A link joins two samples of a track. Its place is their
 * middle, whose error is independent of that of its velocity. The vectors of a snapshot stand in for links.
 *
 * @param time the middle of the step
 * @param track ascending
 * @param position indexed [axis][link], as is the velocity
 */
public record Links(double time, double duration, long[] track, double[][] position, double[][] velocity) {
    static Links between(Frame before, Frame after, double start, double end) {
        int[] earlier = rowsIn(before.track(), after.track());
        int[] later = Columns.rowsWhere(earlier.length, row -> earlier[row] >= 0);
        int dimensions = after.position().length;
        double[][] position = Columns.zeros(dimensions, later.length);
        double[][] velocity = Columns.zeros(dimensions, later.length);
        for (int axis = 0; axis < dimensions; axis++) {
            for (int link = 0; link < later.length; link++) {
                double from = before.position()[axis][earlier[later[link]]];
                double to = after.position()[axis][later[link]];
                position[axis][link] = (from + to) / 2;
                velocity[axis][link] = (to - from) / (end - start);
            }
        }
        return new Links((start + end) / 2, end - start, select(after.track(), later), position, velocity);
    }

    /** For each of some tracks, its row among others, or -1. Both ascend. */
    public static int[] rowsIn(long[] others, long[] tracks) {
        int[] rows = new int[tracks.length];
        for (int i = 0, row = 0; i < tracks.length; i++) {
            while (row < others.length && others[row] < tracks[i]) {
                row++;
            }
            rows[i] = row < others.length && others[row] == tracks[i] ? row : -1;
        }
        return rows;
    }

    public int size() {
        return track.length;
    }

    /** What the variance of a position is multiplied by in that of a velocity. */
    public double noiseGain() {
        return 2 / (duration * duration);
    }

    public Links select(int[] rows) {
        return rows.length == size()
                ? this
                : new Links(
                        time,
                        duration,
                        select(track, rows),
                        Columns.select(position, rows),
                        Columns.select(velocity, rows));
    }

    private static long[] select(long[] track, int[] rows) {
        long[] chosen = new long[rows.length];
        Arrays.setAll(chosen, i -> track[rows[i]]);
        return chosen;
    }
}
