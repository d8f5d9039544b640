package org.pathline.pipeline;

/** Particles at one time, by ascending track number, at their corrected positions. */
public record Particles(long[] track, boolean[] outlier, FlowValues values) {}
