package org.pathline.fit;

import java.util.Optional;
import org.pathline.pipeline.FittedField;
import org.pathline.pipeline.FittedParticles;

/**
 * One finished frame.
 *
 * @param field empty if it shares that of frame 0
 */
public record FittedFrame(FittedParticles particles, Optional<FittedField> field, FrameSummary summary) {}
