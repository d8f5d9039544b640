package org.pathline.fit.auto;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathline.field.regularised.RegularisedFitter;
import org.pathline.fit.frames.FrameState;
import org.pathline.fit.frames.Pass;
import org.pathline.fit.frames.TrackStage;
import org.pathline.runtime.Stage;
import org.pathline.trajectory.DefectSmoother;
import org.pathline.trajectory.TrackFitter.Bias;
import org.pathline.trajectory.TrackSmoother;

/**
 * The choices that a tuning made, so that any process can repeat them.
 *
 * @param smoother absent for velocity snapshots
 */
public record AutoPlan(@Nullable TrackSmoother smoother, FirstFit first, List<Round> rounds)
        implements AutoChoices, AutoChoices.ForFields {
    /** Steps 3 and 4, once. */
    record Round(DefectSmoother defectSmoother, RegularisedFitter fitter) {}

    @Override
    public FirstFit forSnapshots(Stage<FrameState> screened) {
        return first;
    }

    @Override
    public TrackSmoother smoother(TrackStage tracks) {
        return Objects.requireNonNull(smoother);
    }

    @Override
    public ForFields forFields(TrackStage screened, TrackSmoother chosen, Stage<FrameState> smoothed) {
        return this;
    }

    @Override
    public Optional<DefectSmoother> defectSmoother(int round, Pass last) {
        return rounds.stream().skip(round).findFirst().map(Round::defectSmoother);
    }

    @Override
    public RegularisedFitter fitter(int round, Stage<FrameState> assimilated) {
        return rounds.get(round).fitter;
    }

    /** The variance of a measured position on each axis. Snapshots have none. */
    public double[] noise() {
        return Objects.requireNonNull(smoother).prior().noise().mean();
    }

    public Bias bias(double[] time, int frame) {
        if (smoother == null) {
            return Bias.NONE;
        }
        double widening = rounds.isEmpty()
                ? 1
                : rounds.get(rounds.size() - 1).defectSmoother().widening();
        return smoother.bias(time, first.pooling().poolsAllFrames() ? time.length / 2 : frame, widening);
    }
}
