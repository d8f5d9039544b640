package org.pathline.fit.dynamics;

import org.pathline.numerics.spectral.FloatRows;
import org.pathline.numerics.spectral.Modes;

/** The cost of modes that exceed their {@link Spectrum}. */
final class Prior {
    // The equation carries the first frame's prior on to the others, so all share only this much more.
    private static final double SHARED = 0.3;

    final Spectrum spectrum;
    private final int frames;
    private final float[] precision;

    Prior(Modes modes, Spectrum spectrum, int frames) {
        this.spectrum = spectrum;
        this.frames = frames;
        precision = FloatRows.of(modes.count(), mode -> 1 / spectrum.variance(modes.waveNumber(mode)));
    }

    double weight(int frame) {
        return SHARED / frames + (frame == 0 ? 1 : 0);
    }

    /** Also writes its gradient. */
    double cost(int frame, float[][] amplitudes, float[][] gradient) {
        FloatRows.clear(gradient);
        for (int row = 0; row < amplitudes.length; row++) {
            FloatRows.addProduct(gradient[row], (float) weight(frame), precision, amplitudes[row]);
        }
        return FloatRows.dot(gradient, amplitudes) / 2;
    }
}
