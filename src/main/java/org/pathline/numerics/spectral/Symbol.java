package org.pathline.numerics.spectral;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A linear map from the amplitudes of a field's modes to those of one scalar, such as a component or a derivative.
 *
 * @param factor indexed [polarisation][mode]
 * @param imaginary whether the factors stand for i times themselves, as those of an odd derivative do
 */
public record Symbol(float[][] factor, boolean imaginary) {
    /** For the amplitudes of a scalar, which are one real and one imaginary row. */
    public static Symbol filter(Modes modes, IntToDoubleFunction gain) {
        return new Symbol(new float[][] {FloatRows.of(modes.count(), gain)}, false);
    }

    /** Followed by a filter, which has a gain for each mode. */
    public Symbol times(IntToDoubleFunction gain) {
        float[][] product = new float[factor.length][];
        Arrays.setAll(product, p -> FloatRows.of(factor[p].length, mode -> factor[p][mode] * gain.applyAsDouble(mode)));
        return new Symbol(product, imaginary);
    }
}
