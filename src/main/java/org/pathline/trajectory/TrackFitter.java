package org.pathline.trajectory;

import java.util.List;
import java.util.function.Supplier;
import org.pathline.runtime.Workers;

/** Estimates the state of a particle in one frame from its track's samples in the frames around. */
public interface TrackFitter {
    /** How many frames before and after the target it looks at; at most 31, so that a pattern fits a long. */
    int reach();

    /**
     * A fit for the windows of one frame, which may share work between equal patterns.
     *
     * @param defects gives a sample of that frame's windows as {@link TrackPiece#defects}, to a fit that learns
     *     from them
     */
    WindowFit forFrame(Supplier<List<TrackPiece>> defects, Workers workers);

    /** Safe to call from several threads. */
    interface WindowFit {
        /** The state at time 0 of each track of a batch that has two or more samples. */
        Kinematics fit(TrackBatch batch);
    }

    /**
     * The errors of a fit that neighbouring tracks share, so that no fit to many of them can see or remove them.
     *
     * @param velocity the variance that the velocities have beyond that of the middle frame
     * @param acceleration the variance of the error of the accelerations to average, over their own; NaN if unknown
     */
    record Bias(double velocity, double acceleration) {
        public static final Bias NONE = new Bias(0, 0);
        public static final Bias UNKNOWN = new Bias(0, Double.NaN);
    }
}
