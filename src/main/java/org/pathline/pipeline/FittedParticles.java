package org.pathline.pipeline;

import org.pathline.trajectory.Kinematics;
import org.pathline.trajectory.Verdict;

/** One frame's particles as their tracks were fitted, without units. Tables are indexed [axis][particle]. */
public record FittedParticles(
        long[] track,
        Verdict[] verdict,
        double[][] position,
        double[][] velocity,
        double[][] acceleration,
        double[][] positionVariance) {
    static FittedParticles of(FrameState state) {
        Kinematics fit = state.fit();
        return new FittedParticles(
                state.measured().track(),
                state.verdict(),
                fit.position(),
                fit.velocity(),
                fit.acceleration(),
                fit.positionVariance());
    }
}
