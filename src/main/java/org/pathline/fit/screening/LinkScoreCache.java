package org.pathline.fit.screening;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.pathline.numerics.Columns;
import org.pathline.runtime.MemoryBudget;

/**
 * Spares scoring a frame's links twice. Tuning jumps about, and each frame that it screens needs the scores of a dozen
 * others. Only the scores that can sway a verdict are noted, and the rest are given as 0.
 */
final class LinkScoreCache {

    private static final int BYTES_A_NOTE = 200;

    private final IntFunction<double[][]> score;
    private final Map<Integer, Note> known = new HashMap<>();
    // Tuning comes first, and takes them for the frames that are asked for again.
    private long bytesLeft;

    private record Note(int particles, int[] rows, double[][] scores) {}

    /** Takes what gives a frame's scores, indexed [axis][particle]. */
    LinkScoreCache(IntFunction<double[][]> score, MemoryBudget memory) {
        this.score = score;
        bytesLeft = memory.bytesFor(MemoryBudget.Use.LINK_SCORES);
    }

    double[][] scores(int frame) {
        Note note = known.containsKey(frame) ? known.get(frame) : note(frame);
        return Columns.placed(note.scores, note.rows, note.particles, 0);
    }

    private Note note(int frame) {
        double[][] all = score.apply(frame);
        int[] rows = LinkScreen.decisive(all);
        Note note = new Note(all[0].length, rows, Columns.select(all, rows));
        bytesLeft -= BYTES_A_NOTE + (long) rows.length * (Integer.BYTES + Double.BYTES * all.length);
        if (bytesLeft >= 0) {
            known.put(frame, note);
        }
        return note;
    }
}
