package org.pathline.fit.auto;

import java.util.Optional;
import org.pathline.field.regularised.RegularisedFitter;
import org.pathline.fit.frames.FrameState;
import org.pathline.fit.frames.Pass;
import org.pathline.fit.frames.Pooling;
import org.pathline.fit.frames.TrackStage;
import org.pathline.runtime.Stage;
import org.pathline.trajectory.DefectSmoother;
import org.pathline.trajectory.TrackSmoother;

/**
 * The settings that {@link AutoSteps} asks for, in this order. Each question comes with the frames as far as they have
 * got. {@link AutoTuning} finds the answers from those, and an {@link AutoPlan} knows them already.
 */
interface AutoChoices {
    /** The settings of step 2. */
    record FirstFit(Pooling pooling, RegularisedFitter fitter) {}

    /** All that is asked of snapshots. */
    FirstFit forSnapshots(Stage<FrameState> screened);

    /** For step 1. */
    TrackSmoother smoother(TrackStage tracks);

    /** Takes the screened tracks, their smoother, and what that makes of them. */
    ForFields forFields(TrackStage screened, TrackSmoother smoother, Stage<FrameState> smoothed);

    /** The settings of steps 2 to 4. Rounds count from 0. */
    interface ForFields {
        FirstFit first();

        /** For step 3; empty if the last pass is the final one. */
        Optional<DefectSmoother> defectSmoother(int round, Pass last);

        /** For step 4. */
        RegularisedFitter fitter(int round, Stage<FrameState> assimilated);
    }
}
