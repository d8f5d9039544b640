package org.pathline.pipeline;

import java.nio.DoubleBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Workers;
import org.pathline.trajectory.Kinematics;
import org.pathline.trajectory.TrackFitter;
import org.pathline.trajectory.TrackPiece;
import org.pathline.trajectory.TrackWindow;
import org.pathline.trajectory.Verdict;

/** Gathers the samples of each track of one frame from the frames around, without outliers and up to wrong links. */
final class TrackWindows {
    private static final int DEFECT_PIECES = 1000;
    private static final int CANDIDATES = 8;
    private static final int BATCH = 40;

    private final FrameState centre;
    private final ShelvedFrame[] frames;
    private final double[] lag;

    /** Takes consecutive frames of one step, and which of them is the centre. */
    TrackWindows(List<ShelvedFrame> frames, int middle) {
        this.frames = frames.toArray(ShelvedFrame[]::new);
        centre = frames.get(middle).state().get();
        lag = frames.stream().mapToDouble(frame -> frame.time() - centre.time()).toArray();
    }

    FrameState centre() {
        return centre;
    }

    /** Hands each particle's window to an action that runs in parallel. */
    void forEach(Workers workers, ObjIntConsumer<TrackWindow> action) {
        workers.forRanges(centre.size(), (from, to) -> {
            new Cursor(from).visit(IntStream.range(from, to).toArray(), action);
        });
    }

    /** Fits every particle whose track has two samples within reach; a spike only between two of them. */
    FrameState fit(TrackFitter fitter, Workers workers) {
        Kinematics result = Kinematics.unfitted(centre.measured().position());
        TrackFitter.WindowFit fit = fitter.forFrame(() -> pieces(DEFECT_PIECES, TrackPiece.defects()));
        forEach(workers, (window, particle) -> {
            if (window.size >= 2
                    && window.time[0] <= 0
                    && window.time[window.size - 1] >= 0
                    && centre.verdict()[particle] != Verdict.GHOST
                    && centre.verdict()[particle] != Verdict.IN_BODY) {
                fit.fit(window, result, particle);
            }
        });
        return centre.with(result);
    }

    /** Copies of at most {@code most} windows, each of three or more samples. */
    List<TrackPiece> pieces(int most, Function<TrackWindow, TrackPiece> copy) {
        // Several times as many candidates as are wanted leave enough, and spare walking every track.
        int[] candidates = Columns.spread(centre.size(), CANDIDATES * most);
        Cursor counting = new Cursor(0);
        int[] usable = Arrays.stream(candidates)
                .filter(particle -> centre.verdict()[particle] == Verdict.GOOD && counting.samplesOf(particle) >= 3)
                .toArray();
        List<TrackPiece> pieces = new ArrayList<>();
        new Cursor(0)
                .visit(
                        Arrays.stream(Columns.spread(usable.length, most))
                                .map(i -> usable[i])
                                .toArray(),
                        (window, particle) -> pieces.add(copy.apply(window)));
        return pieces;
    }

    /** Walks all the frames in step, which their ascending track numbers allow. */
    private final class Cursor {
        private final TrackWindow window = new TrackWindow(centre.measured().position().length, frames.length);
        private final double[][] targets = Columns.beside(window.measured, window.velocity, window.fitted);
        private final int[] next = new int[frames.length];
        // For each particle of a batch, a bit for each frame of its window, and its row there: [frame][particle].
        private final long[] pattern = new long[BATCH];
        private final int[][] row = new int[frames.length][BATCH];
        // Indexed [column][frame * BATCH + particle]. Read one track at a time, each value would miss the cache.
        private final double[][] values = new double[frames[0].columns().length][frames.length * BATCH];

        Cursor(int first) {
            Arrays.setAll(
                    next,
                    k -> centre.size() == 0
                            ? 0
                            : frames[k].rowOf(centre.measured().track()[first]));
        }

        /** Takes particles that ascend, as do all that one cursor is asked about. */
        void visit(int[] particles, ObjIntConsumer<TrackWindow> action) {
            for (int first = 0; first < particles.length; first += BATCH) {
                int count = Math.min(BATCH, particles.length - first);
                for (int slot = 0; slot < count; slot++) {
                    find(particles[first + slot], slot);
                }
                for (int k = 0; k < next.length; k++) {
                    gather(k, frames[k].size() == 0 ? 0 : count);
                }
                for (int slot = 0; slot < count; slot++) {
                    action.accept(window(slot), particles[first + slot]);
                }
            }
        }

        int samplesOf(int particle) {
            find(particle, 0);
            return Long.bitCount(pattern[0]);
        }

        private void find(int particle, int slot) {
            long track = centre.measured().track()[particle];
            long found = 0;
            for (int k = 0; k < next.length; k++) {
                LongBuffer numbers = frames[k].track();
                while (next[k] < numbers.limit() && numbers.get(next[k]) < track) {
                    next[k]++;
                }
                int verdict = next[k] < numbers.limit() && numbers.get(next[k]) == track
                        ? frames[k].verdict().get(next[k])
                        : -1;
                if (verdict == Verdict.WRONG_LINK.code()) {
                    if (lag[k] > 0) {
                        break;
                    }
                    found = 0;
                }
                if (verdict == Verdict.GOOD.code() || verdict == Verdict.WRONG_LINK.code()) {
                    found |= 1L << k;
                    row[k][slot] = next[k];
                }
            }
            pattern[slot] = found;
        }

        private void gather(int k, int count) {
            int[] rows = row[k];
            for (int column = 0; column < values.length; column++) {
                DoubleBuffer source = frames[k].columns()[column];
                double[] target = values[column];
                for (int slot = 0; slot < count; slot++) {
                    target[k * BATCH + slot] = source.get(rows[slot]);
                }
            }
        }

        private TrackWindow window(int slot) {
            window.pattern = pattern[slot];
            window.size = 0;
            for (long left = pattern[slot]; left != 0; left &= left - 1) {
                int k = Long.numberOfTrailingZeros(left);
                int at = window.size++;
                window.time[at] = lag[k];
                for (int column = 0; column < values.length; column++) {
                    targets[column][at] = values[column][k * BATCH + slot];
                }
            }
            return window;
        }
    }
}
