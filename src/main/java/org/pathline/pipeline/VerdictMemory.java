package org.pathline.pipeline;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.trajectory.Verdict;

/**
 * Spares screening a frame twice, as tuning and each pass over a steady flow would. Only the outliers are noted, so
 * thousands of frames take little room.
 */
final class VerdictMemory {
    private static final int MOST_FRAMES = 5000;

    private final Run run;
    private final IntFunction<FrameState> screened;
    private final Map<Integer, Outliers> known = new HashMap<>();

    private record Outliers(int[] rows, List<Verdict> verdicts) {}

    private VerdictMemory(Run run, IntFunction<FrameState> screened) {
        this.run = run;
        this.screened = screened;
    }

    /** The same measured positions and verdicts. */
    static Shelf of(Run run, IntFunction<FrameState> screened) {
        return run.shelf(new VerdictMemory(run, screened)::state);
    }

    private FrameState state(int frame) {
        Outliers outliers = known.get(frame);
        if (outliers != null) {
            FrameState measured = run.measure(frame);
            Verdict[] verdict = measured.verdict().clone();
            IntStream.range(0, outliers.rows.length).forEach(i -> verdict[outliers.rows[i]] = outliers.verdicts.get(i));
            return measured.with(verdict);
        }
        FrameState state = screened.apply(frame);
        if (known.size() < MOST_FRAMES) {
            int[] rows = Columns.rowsWhere(state.size(), row -> state.verdict()[row] != Verdict.GOOD);
            known.put(
                    frame,
                    new Outliers(
                            rows,
                            Arrays.stream(rows)
                                    .mapToObj(row -> state.verdict()[row])
                                    .toList()));
        }
        return state;
    }
}
