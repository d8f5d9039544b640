package org.pathline.trajectory;

import java.util.List;
import java.util.function.Supplier;

/** Estimates the state of a particle in one frame from its track's samples in the frames around. */
public interface TrackFitter {
    /** How many frames before and after the target it looks at; at most 31, so that a pattern fits a long. */
    int reach();

    /**
     * A fit for the windows of one frame, which may share work between equal patterns.
     *
     * @param defects gives a sample of that frame's windows as {@link TrackPiece#defect}, to a fit that learns
     *     from them
     */
    WindowFit forFrame(Supplier<List<TrackPiece>> defects);

    /** Safe to call from several threads. */
    interface WindowFit {
        /** Writes the state at time 0 of a window of two or more samples into row {@code particle}. */
        void fit(TrackWindow window, Kinematics result, int particle);
    }
}
