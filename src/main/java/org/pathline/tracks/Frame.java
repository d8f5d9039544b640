package org.pathline.tracks;

import java.util.Arrays;
import org.pathline.numerics.Columns;

/**
 * The particles measured at one instant.
 *
 * @param track their track numbers, strictly ascending
 * @param position finite coordinates, indexed [axis][particle]
 * @param velocity measured velocities, indexed in the same way; only a snapshot without tracks has any columns here
 */
public record Frame(long[] track, double[][] position, double[][] velocity) {
    public Frame(long[] track, double[][] position) {
        this(track, position, new double[0][]);
    }

    public Frame select(int[] rows) {
        return new Frame(
                Arrays.stream(rows).mapToLong(row -> track[row]).toArray(),
                Columns.select(position, rows),
                Columns.select(velocity, rows));
    }

    public int size() {
        return track.length;
    }
}
