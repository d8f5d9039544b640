package org.pathline.fit.frames;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.pathline.numerics.Columns;
import org.pathline.numerics.KeyNumbers;
import org.pathline.runtime.Workers;
import org.pathline.trajectory.Kinematics;
import org.pathline.trajectory.TrackBatch;
import org.pathline.trajectory.TrackFitter;
import org.pathline.trajectory.TrackPiece;
import org.pathline.trajectory.Verdict;

/** Gathers the samples of each track of one frame from the frames around, without outliers and up to wrong links. */
public final class TrackWindows {
    private static final int DEFECT_PIECES = 1000;
    private static final int CANDIDATES = 8;
    // So many particles are sorted by pattern at a time, into batches of at most so many.
    private static final int SORTED = 4096;
    private static final int BATCH = 256;

    private final TrackFrame centre;
    private final TrackColumns[] frames;
    private final double[] lag;

    /** Takes consecutive frames of one step, and which of them is the centre. */
    TrackWindows(List<TrackColumns> frames, int middle) {
        this.frames = frames.toArray(TrackColumns[]::new);
        centre = frames.get(middle).frame().get();
        lag = frames.stream().mapToDouble(frame -> frame.time() - centre.time()).toArray();
    }

    /** Without its tables. */
    public TrackFrame centre() {
        return centre;
    }

    /** Hands the windows of the particles that have a wanted verdict to an action that runs in parallel. */
    public void forEach(Predicate<Verdict> wanted, Workers workers, Consumer<TrackBatch> action) {
        int[] particles = Columns.rowsWhere(centre.size(), particle -> wanted.test(centre.verdict()[particle]));
        workers.forEach((particles.length + SORTED - 1) / SORTED, part -> {
            int[] some = Arrays.copyOfRange(particles, part * SORTED, Math.min(particles.length, (part + 1) * SORTED));
            List<TrackBatch> batches = new Found(some).batches();
            workers.forEach(batches.size(), batch -> action.accept(batches.get(batch)));
        });
    }

    /** Fits every particle whose track has two samples within reach; a spike only between two of them. */
    FrameState fit(TrackFitter fitter, Workers workers) {
        Kinematics result = Kinematics.unfitted(centre.measured().position());
        TrackFitter.WindowFit fit =
                fitter.forFrame(() -> pieces(DEFECT_PIECES, TrackPiece.defects(), workers), workers);
        forEach(verdict -> verdict != Verdict.GHOST && verdict != Verdict.IN_BODY, workers, batch -> {
            if (batch.samples() >= 2 && batch.time()[0] <= 0 && batch.time()[batch.samples() - 1] >= 0) {
                fit.fit(batch).scatter(batch.particles(), result);
            }
        });
        return centre.fitted(result);
    }

    /** Copies of at most {@code most} windows, each of three or more samples. */
    public List<TrackPiece> pieces(int most, Function<TrackBatch, List<TrackPiece>> copy, Workers workers) {
        // Several times as many candidates as are wanted leave enough, and spare walking every track.
        int[] candidates = Columns.spread(centre.size(), CANDIDATES * most);
        long[] pattern = new Found(candidates).pattern;
        int[] usable = Columns.rowsWhere(
                candidates.length,
                i -> centre.verdict()[candidates[i]] == Verdict.GOOD && Long.bitCount(pattern[i]) >= 3);
        int[] chosen = Arrays.stream(Columns.spread(usable.length, most))
                .map(i -> candidates[usable[i]])
                .toArray();
        List<TrackBatch> batches = new Found(chosen).batches();
        return workers.map(batches.size(), i -> copy.apply(batches.get(i))).stream()
                .flatMap(List::stream)
                .toList();
    }

    /** One particle's measured positions less another's, in the frames that hold both; indexed [axis][sample]. */
    public double[][] difference(int particle, int other) {
        Found first = new Found(new int[] {particle});
        Found second = new Found(new int[] {other});
        int[] held = Columns.rowsWhere(frames.length, k -> (first.pattern[0] & second.pattern[0] & (1L << k)) != 0);
        double[][] difference = new double[centre.measured().position().length][held.length];
        for (int axis = 0; axis < difference.length; axis++) {
            for (int i = 0; i < held.length; i++) {
                DoubleBuffer column = frames[held[i]].column(TrackBatch.Table.MEASURED, axis);
                difference[axis][i] = column.get(first.row[held[i]][0]) - column.get(second.row[held[i]][0]);
            }
        }
        return difference;
    }

    /** Where the tracks of some particles lie in the frames. */
    private final class Found {
        private final int[] particles;
        // For each particle, a bit for each frame of its window, and its row there: [frame][particle].
        private final long[] pattern;
        private final int[][] row;
        private final boolean[] ended;

        /** Takes particles that ascend. */
        Found(int[] particles) {
            this.particles = particles;
            pattern = new long[particles.length];
            row = new int[frames.length][particles.length];
            ended = new boolean[particles.length];
            for (int k = 0; k < frames.length && particles.length > 0; k++) {
                walk(k);
            }
        }

        /** Walks a frame in step with the particles, which their ascending track numbers allow. */
        private void walk(int k) {
            long[] track = centre.measured().track();
            LongBuffer numbers = frames[k].track();
            ByteBuffer verdicts = frames[k].verdict();
            int next = frames[k].rowOf(track[particles[0]]);
            for (int i = 0; i < particles.length; i++) {
                while (next < numbers.limit() && numbers.get(next) < track[particles[i]]) {
                    next++;
                }
                int verdict =
                        next < numbers.limit() && numbers.get(next) == track[particles[i]] ? verdicts.get(next) : -1;
                boolean broken = verdict == Verdict.WRONG_LINK.code();
                ended[i] |= broken && lag[k] > 0;
                if (!ended[i] && (broken || verdict == Verdict.GOOD.code() || verdict == Verdict.TWIN.code())) {
                    pattern[i] = (broken ? 0 : pattern[i]) | (1L << k);
                    row[k][i] = next;
                }
            }
        }

        List<TrackBatch> batches() {
            KeyNumbers numbers = new KeyNumbers();
            int[] group = new int[pattern.length];
            for (int i = 0; i < group.length; i++) {
                group[i] = numbers.of(pattern[i], 0, 0);
            }
            List<TrackBatch> batches = new ArrayList<>();
            for (int[] alike : numbers.members(group)) {
                for (int from = 0; from < alike.length; from += BATCH) {
                    batches.add(batch(Arrays.copyOfRange(alike, from, Math.min(alike.length, from + BATCH))));
                }
            }
            return batches;
        }

        private TrackBatch batch(int[] members) {
            long shared = pattern[members[0]];
            int[] held = Columns.rowsWhere(frames.length, k -> (shared & (1L << k)) != 0);
            return new TrackBatch(shared, Columns.select(lag, held), Columns.select(particles, members), table -> {
                int dimensions = centre.measured().position().length;
                double[][][] values = new double[dimensions][held.length][];
                for (int sample = 0; sample < held.length; sample++) {
                    for (int axis = 0; axis < dimensions; axis++) {
                        DoubleBuffer column = frames[held[sample]].column(table, axis);
                        values[axis][sample] = gather(column, row[held[sample]], members);
                    }
                }
                return values;
            });
        }
    }

    private static double[] gather(DoubleBuffer column, int[] rows, int[] members) {
        double[] values = new double[members.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = column.get(rows[members[i]]);
        }
        return values;
    }
}
