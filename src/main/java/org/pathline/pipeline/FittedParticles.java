package org.pathline.pipeline;

import org.pathline.trajectory.Verdict;

/** One frame's particles as their tracks were fitted, without units. Tables are indexed [axis][particle]. */
public record FittedParticles(
        long[] track,
        Verdict[] verdict,
        double[][] position,
        double[][] velocity,
        double[][] acceleration,
        double[][] positionVariance) {}
