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
    // Each frame's measured positions, fitted positions and velocities.
    private final double[][][] columns;
    // Before any fit there are no velocities, and the fitted positions are the measured ones.
    private final boolean fitted;

    TrackWindows(Stage<FrameState> states, int frame, int reach) {
        frames = states.around(frame, reach);
        centre = states.get(frame);
        lag = frames.stream().mapToDouble(state -> state.time() - centre.time()).toArray();
        fitted = frames.stream().anyMatch(FrameState::hasVelocities);
        columns = frames.stream()
                .map(state ->
                        Columns.beside(state.measured().position(), state.fit().position(), state.velocity()))
                .toArray(double[][][]::new);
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
        private final int[] row = new int[frames.size()];

        Cursor(int first) {
            Arrays.setAll(row, k -> {
                int found = centre.size() == 0
                        ? 0
                        : Arrays.binarySearch(
                                frames.get(k).measured().track(),
                                centre.measured().track()[first]);
                return found >= 0 ? found : -found - 1;
            });
        }

        TrackWindow advanceTo(int particle) {
            long track = centre.measured().track()[particle];
            window.size = 0;
            window.pattern = 0;
            for (int k = 0; k < row.length; k++) {
                FrameState state = frames.get(k);
                if (!finds(k, track)) {
                    continue;
                }
                Verdict verdict = state.verdict()[row[k]];
                if (verdict == Verdict.WRONG_LINK) {
                    if (state.time() > centre.time()) {
                        break;
                    }
                    window.size = 0;
                    window.pattern = 0;
                }
                if (verdict == Verdict.GOOD || verdict == Verdict.WRONG_LINK) {
                    append(k);
                    window.pattern |= 1L << k;
                }
            }
            return window;
        }

        private boolean finds(int k, long track) {
            long[] tracks = frames.get(k).measured().track();
            while (row[k] < tracks.length && tracks[row[k]] < track) {
                row[k]++;
            }
            return row[k] < tracks.length && tracks[row[k]] == track;
        }

        private void append(int k) {
            int at = window.size++;
            int dimensions = window.measured.length;
            window.time[at] = lag[k];
            for (int axis = 0; axis < dimensions; axis++) {
                window.measured[axis][at] = columns[k][axis][row[k]];
            }
            for (int axis = 0; axis < dimensions && fitted; axis++) {
                window.fitted[axis][at] = columns[k][dimensions + axis][row[k]];
                window.velocity[axis][at] = columns[k][2 * dimensions + axis][row[k]];
            }
        }
    }
}
