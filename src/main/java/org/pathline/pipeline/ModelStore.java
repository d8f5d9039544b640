package org.pathline.pipeline;

import java.util.Optional;
import org.pathline.field.Fluctuations;
import org.pathline.geometry.Bodies;

/** The frames of a model, by index. If all frames are pooled, it has only field 0. Reading never fits anything. */
public interface ModelStore {

    FittedParticles particles(int frame);

    /** Takes the bodies at the frame's time. */
    FittedField field(int frame, Bodies bodies);

    /** Only the statistics of a recording have any. */
    default Optional<Fluctuations> fluctuations() {
        return Optional.empty();
    }
}
