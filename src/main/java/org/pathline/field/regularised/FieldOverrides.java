package org.pathline.field.regularised;

import java.util.Optional;

/**
 * What is fixed of the regularised fit before it is tuned, without units.
 *
 * @param length of the kernel
 * @param noise the standard deviation of the error that the fit allows a typical sample
 * @param contaminated whether outliers are common enough that a lone sample is more likely one than a fine structure
 */
public record FieldOverrides(
        Optional<Double> length,
        Optional<Double> noise,
        Optional<Double> cell,
        Optional<Integer> patchSamples,
        Optional<Double> overlap,
        FieldKind kind,

        boolean contaminated) {
    /** Nothing of the kernel or the noise. */
    public static FieldOverrides of(FieldKind kind, Optional<Double> overlap, boolean contaminated) {
        return new FieldOverrides(
                Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), overlap, kind, contaminated);
    }
}
