package org.pathline.pipeline;

import java.util.Optional;

/**
 * Internal: one finished frame.
 *
 * @param field empty if it shares that of frame 0
 */
public record FittedFrame(FittedParticles particles, Optional<FittedField> field, FrameSummary summary) {}
