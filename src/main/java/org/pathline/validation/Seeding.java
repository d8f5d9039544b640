package org.pathline.validation;

/**
 * How a test flow is recorded.
 *
 * @param particles in a frame
 * @param noise the standard deviation of the position error
 */
public record Seeding(int particles, int frames, double noise, long seed) {}
