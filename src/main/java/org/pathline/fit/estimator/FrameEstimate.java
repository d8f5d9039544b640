package org.pathline.fit.estimator;

import java.util.Map;
import java.util.Optional;
import org.pathline.field.Potential;
import org.pathline.field.Support;
import org.pathline.field.VelocityField;
import org.pathline.fit.frames.FrameState;

/**
 * What an estimator makes of one frame, without units. If all frames are pooled, each gives the same velocity and
 * support, and only the pressure of frame 0 is kept.
 *
 * @param velocity empty if the frame has too few samples
 * @param sharedVariance of an error that is common to the frame's samples, so that the field cannot know of it
 * @param timeDerivative of the velocity at a fixed place. Without it, that is found from the frames around.
 * @param pressure over the density; empty if none is wanted or none can be found
 * @param figures whatever the estimator wants of this frame for its {@link TunedEstimator#describe report}; finite
 */
public record FrameEstimate(
        FrameState particles,
        VelocityField velocity,
        Support support,
        double sharedVariance,
        Optional<VelocityField> timeDerivative,
        Optional<Potential> pressure,
        Map<String, double[]> figures) {
    public FrameEstimate with(Map<String, double[]> others) {
        return new FrameEstimate(particles, velocity, support, sharedVariance, timeDerivative, pressure, others);
    }
}
