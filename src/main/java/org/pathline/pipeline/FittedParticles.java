package org.pathline.pipeline;

import java.util.Optional;
import org.pathline.trajectory.Verdict;

/**
 * One frame's particles as their tracks were fitted, without units. Tables are indexed [axis][particle].
 *
 * @param measured their positions before the fit; absent in results from before format version 5
 */
public record FittedParticles(
        long[] track,
        Verdict[] verdict,
        double[][] position,
        double[][] velocity,
        double[][] acceleration,
        double[][] positionVariance,
        Optional<double[][]> measured) {}
