package org.pathline.pipeline;

import org.pathline.geometry.Bodies;

/** Takes finished frames from the pipeline, and gives them back by index. A steady flow has only field 0. */
public interface ModelStore {
    void put(int frame, FittedFrame fitted);

    FittedParticles particles(int frame);

    FittedField field(int frame, Bodies bodies);
}
