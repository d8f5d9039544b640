package org.pathline.pipeline;

/** Every input sample of one frame, by ascending track number, at its corrected position. */
public record Particles(long[] track, FlowValues values) {}
