package org.pathline.field;

import org.pathline.geometry.Bodies;

/** What one frame's field is fitted to: its samples, and the bodies as they stand at its time. */
public record FrameSamples(VelocitySamples samples, Bodies bodies) {
    public int size() {
        return samples.size();
    }

    public double[][] position() {
        return samples.position();
    }

    /** Other samples among the same bodies. */
    public FrameSamples with(VelocitySamples others) {
        return new FrameSamples(others, bodies);
    }
}
