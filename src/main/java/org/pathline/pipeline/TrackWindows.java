package org.pathline.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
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

    private final FrameState centre;
    private final List<FrameState> frames;
    private final double[] lag;
    private final long[][] tracks;
    private final Verdict[][] verdicts;
    // Each frame's measured positions, then any velocities and fitted positions.
    private final double[][][] columns;
    // Before any fit there are no velocities, and the fitted positions are the measured ones.
    private final boolean fitted;

    TrackWindows(Stage<FrameState> states, int frame, int reach) {
        frames = states.around(frame, reach);
        centre = states.get(frame);
        lag = frames.stream().mapToDouble(state -> state.time() - centre.time()).toArray();
        fitted = frames.stream().anyMatch(FrameState::hasVelocities);
        columns = frames.stream()
                .map(state -> fitted
                        ? Columns.beside(state.measured().position(), state.velocity(), state.fit().position())
                        : state.measured().position())
                .toArray(double[][][]::new);
        tracks = frames.stream().map(state -> state.measured().track()).toArray(long[][]::new);
        verdicts = frames.stream().map(FrameState::verdict).toArray(Verdict[][]::new);
    }

    FrameState centre() {
        return centre;
    }

    /** Hands each particle's window to an action that runs in parallel. */
    void forEach(Workers workers, ObjIntConsumer<TrackWindow> action) {
        workers.forRanges(centre.size(), (from, to) -> {
            Cursor cursor = new Cursor(from);
            for (int particle = from; particle < to; particle++) {
                action.accept(cursor.advanceTo(particle), particle);
            }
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
        Cursor all = new Cursor(0);
        // Several times as many candidates as are wanted leave enough, and spare walking every track.
        int[] candidates = Columns.spread(centre.size(), CANDIDATES * most);
        int[] usable = Arrays.stream(candidates)
                .filter(particle -> centre.verdict()[particle] == Verdict.GOOD && all.advanceTo(particle).size >= 3)
                .toArray();
        Cursor chosen = new Cursor(0);
        return Arrays.stream(Columns.spread(usable.length, most))
                .mapToObj(i -> copy.apply(chosen.advanceTo(usable[i])))
                .toList();
    }

    /** Walks all the frames in step, which their ascending track numbers allow. */
    private final class Cursor {
        private final TrackWindow window = new TrackWindow(centre.measured().position().length, frames.size());
        private final double[][] targets = Columns.beside(window.measured, window.velocity, window.fitted);
        private final int[] row = new int[frames.size()];
        // The frame of each sample in the window.
        private final int[] source = new int[frames.size()];

        Cursor(int first) {
            Arrays.setAll(row, k -> {
                int found = centre.size() == 0 ? 0 : Arrays.binarySearch(tracks[k], centre.measured().track()[first]);
                return found >= 0 ? found : -found - 1;
            });
        }

        TrackWindow advanceTo(int particle) {
            window.size = find(centre.measured().track()[particle]);
            window.pattern = 0;
            for (int at = 0; at < window.size; at++) {
                append(at, source[at]);
            }
            return window;
        }

        /** Notes the frames that hold the track, and returns how many. */
        private int find(long track) {
            int size = 0;
            for (int k = 0; k < row.length; k++) {
                long[] numbers = tracks[k];
                while (row[k] < numbers.length && numbers[row[k]] < track) {
                    row[k]++;
                }
                Verdict verdict = row[k] < numbers.length && numbers[row[k]] == track ? verdicts[k][row[k]] : null;
                if (verdict == Verdict.WRONG_LINK) {
                    if (lag[k] > 0) {
                        break;
                    }
                    size = 0;
                }
                if (verdict == Verdict.GOOD || verdict == Verdict.WRONG_LINK) {
                    source[size++] = k;
                }
            }
            return size;
        }

        private void append(int at, int k) {
            window.pattern |= 1L << k;
            window.time[at] = lag[k];
            double[][] table = columns[k];
            int from = row[k];
            for (int column = 0; column < table.length; column++) {
                targets[column][at] = table[column][from];
            }
        }
    }
}
