package org.pathline.pipeline;

import org.pathline.geometry.Bodies;

/** The frames of a model, by index. If all frames are pooled, it has only field 0. Reading never fits anything. */
public interface ModelStore {

    FittedParticles particles(int frame);

    /** Takes the bodies at the frame's time. */
    FittedField field(int frame, Bodies bodies);
}
