package org.pathline.numerics.spectral;

/** What one thread needs to transform fields on a grid. */
public record Scratch(Fourier fourier, Raster raster, Raster[] vector, float[][] amplitudes) {
    static Scratch of(Modes modes) {
        return new Scratch(
                new Fourier(modes), new Raster(modes), Raster.several(modes.dimensions(), modes), modes.amplitudes());
    }
}
