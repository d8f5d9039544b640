package org.pathline.field;

import java.util.Optional;

/**
 * What the user fixed of the regularised fit, without units.
 *
 * @param length of the kernel
 * @param noise the standard deviation of the error that the fit allows a typical sample
 */
public record FieldOverrides(Optional<Double> length, Optional<Double> noise, Optional<Double> cell, Optional<Integer> patchSamples, double overlap, boolean incompressible) {}
