package org.pathline.fit.screening;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pathline.fit.frames.FitContext;
import org.pathline.fit.frames.TrackFrame;
import org.pathline.fit.frames.TrackStage;
import org.pathline.numerics.Columns;
import org.pathline.trajectory.Verdict;

/**
 * Spares screening a frame twice, as tuning and each pass that pools all frames would. Only the outliers are noted, so
 * thousands of frames take little room.
 */
final class VerdictCache {
    private static final int MOST_FRAMES = 5000;

    private final FitContext context;
    private final IntFunction<TrackFrame> screened;
    private final Map<Integer, Outliers> known = new HashMap<>();

    private record Outliers(int[] rows, List<Verdict> verdicts) {}

    private VerdictCache(FitContext context, IntFunction<TrackFrame> screened) {
        this.context = context;
        this.screened = screened;
    }

    /** The same measured positions and verdicts. */
    static TrackStage of(FitContext context, IntFunction<TrackFrame> screened) {
        return TrackStage.readingAhead(context, new VerdictCache(context, screened)::judged);
    }

    private TrackFrame judged(int frame) {
        Outliers outliers = known.get(frame);
        if (outliers != null) {
            TrackFrame measured = context.measured(frame);
            Verdict[] verdict = measured.verdict().clone();
            IntStream.range(0, outliers.rows.length).forEach(i -> verdict[outliers.rows[i]] = outliers.verdicts.get(i));
            return measured.with(verdict);
        }
        TrackFrame judged = screened.apply(frame);
        if (known.size() < MOST_FRAMES) {
            int[] rows = Columns.rowsWhere(judged.size(), row -> judged.verdict()[row] != Verdict.GOOD);
            known.put(
                    frame,
                    new Outliers(
                            rows,
                            Arrays.stream(rows)
                                    .mapToObj(row -> judged.verdict()[row])
                                    .toList()));
        }
        return judged;
    }
}
