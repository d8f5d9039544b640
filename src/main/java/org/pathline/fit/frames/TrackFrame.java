package org.pathline.fit.frames;

import java.util.Map;
import org.pathline.tracks.Frame;
import org.pathline.trajectory.Kinematics;
import org.pathline.trajectory.TrackBatch;
import org.pathline.trajectory.Verdict;

/**
 * One frame as a step that follows the tracks reads it, without units.
 *
 * @param tables what that step needs of each sample besides its measured position, indexed [axis][particle]
 */
public record TrackFrame(double time, Frame measured, Verdict[] verdict, Map<TrackBatch.Table, double[][]> tables) {
    public int size() {
        return verdict.length;
    }

    public TrackFrame with(Verdict[] newVerdict) {
        return new TrackFrame(time, measured, newVerdict, tables);
    }

    public TrackFrame with(Map<TrackBatch.Table, double[][]> newTables) {
        return new TrackFrame(time, measured, verdict, newTables);
    }

    FrameState fitted(Kinematics fit) {
        return new FrameState(time, measured, verdict, fit);
    }
}
