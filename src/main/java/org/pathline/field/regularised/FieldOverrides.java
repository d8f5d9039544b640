package org.pathline.field.regularised;

import java.util.Optional;
import org.pathline.field.kernel.Stretch;

/**
 * What is fixed of the regularised fit before it is tuned, without units.
 *
 * @param length of the kernel
 * @param noise the standard deviation of the error that the fit allows a typical sample
 * @param contaminated whether outliers are common enough that a lone sample is more likely one than a fine structure
 * @param stretch of the whole flow
 */
public record FieldOverrides(
        Optional<Double> length,
        Optional<Double> noise,
        Optional<Double> cell,
        Optional<Integer> patchSamples,
        Optional<Double> overlap,
        FieldKind kind,

        boolean contaminated,
        Optional<Stretch> stretch) {

    /** Nothing of the kernel or the noise. */
    public static FieldOverrides of(FieldKind kind, Optional<Double> overlap, boolean contaminated) {
        return new FieldOverrides(
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                overlap,
                kind,
                contaminated,
                kind == FieldKind.CURL_FREE ? Optional.of(Stretch.NONE) : Optional.empty());
    }

    Stretch shape() {
        return stretch.orElse(Stretch.NONE);
    }

    public FieldOverrides with(Stretch known) {
        return new FieldOverrides(length, noise, cell, patchSamples, overlap, kind, contaminated, Optional.of(known));
    }
}
