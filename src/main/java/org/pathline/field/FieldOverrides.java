package org.pathline.field;

import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * What the user fixed of the regularised fit, without units.
 *
 * @param length of the kernel
 * @param noise the standard deviation of the error that the fit allows a typical sample
 */
public record FieldOverrides(OptionalDouble length, OptionalDouble noise, OptionalDouble cell, OptionalInt patchSamples, boolean incompressible) {}
