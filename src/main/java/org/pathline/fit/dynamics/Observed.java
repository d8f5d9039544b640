package org.pathline.fit.dynamics;

import java.util.Arrays;
import org.pathline.fit.auto.AutoSteps;
import org.pathline.fit.frames.FrameState;
import org.pathline.fit.frames.Pass;
import org.pathline.numerics.Columns;

/**
 * The sound samples of one frame, with what the automatic method made of them. Tables are indexed [axis][sample].
 *
 * @param row of each in its frame
 * @param predicted on a withheld track, the velocity of a field that has not seen those; else the track's own
 */
record Observed(double time, int[] row, long[] track, double[][] measured, double[][] position, double[][] predicted) {
    static Observed of(Pass auto, Pass blind, int frame) {
        FrameState state = auto.states().get(frame);
        int[] rows = state.usableRows();
        long[] track = state.measured().select(rows).track();
        double[][] position = Columns.select(state.fit().position(), rows);
        double[][] own = Columns.select(state.fit().velocity(), rows);
        int[] withheld = Columns.rowsWhere(rows.length, i -> AutoSteps.isWithheld(track[i]));
        double[][] unseen = blind.field(frame).velocity(Columns.select(position, withheld), auto.context().workers);
        return new Observed(
                state.time(),
                rows,
                track,
                Columns.select(state.measured().position(), rows),
                position,
                Columns.orElse(Columns.placed(unseen, withheld, rows.length), own));
    }

    /** Those on the withheld tracks, or else the others. */
    int[] rows(boolean withheld) {
        return Columns.rowsWhere(size(), i -> AutoSteps.isWithheld(track[i]) == withheld);
    }

    int size() {
        return row.length;
    }

    /** Those that a tile holds, in its cells and as seen by an observer who moves with it. */
    Observed within(Tile tile) {
        double[][] cells = tile.cells(position, time);
        int[] held = Columns.rowsWhere(size(), i -> tile.holds(cells, i));
        return new Observed(
                time,
                Columns.select(row, held),
                Arrays.stream(held).mapToLong(i -> track[i]).toArray(),
                tile.cells(Columns.select(measured, held), time),
                Columns.select(cells, held),
                tile.relative(Columns.select(predicted, held)));
    }
}
