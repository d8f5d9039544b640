package org.pathline.numerics.spectral;

import java.util.List;
import java.util.stream.Stream;

/** Sums over the neighbourhood of each node of a periodic grid. */
public final class Regions {
    private Regions() {}

    /**
     * Weighs by a Gaussian whose peak is 1, and gives a table that is indexed [column][node].
     *
     * @param places some sets of points, in cells
     * @param values a table for each set
     * @param width the standard deviation, in cells
     */
    public static double[][] sums(List<double[][]> places, List<double[][]> values, double width, Basis basis) {
        Modes modes = basis.modes;
        Raster[] sums = Raster.several(values.get(0).length, modes);
        for (int set = 0; set < places.size(); set++) {
            new Interpolation(modes, places.get(set)).spread(values.get(set), sums);
        }
        double scale = Math.sqrt(Math.pow(Math.sqrt(2 * Math.PI) * width, basis.dimensions) / (2.0 * modes.nodes()));
        // The mean is there twice, and is its own conjugate.
        Symbol half = Symbol.filter(
                modes,
                mode -> scale
                        * (mode < Modes.MEANS ? 0.5 : Math.exp(-Math.pow(width * modes.waveNumber(mode), 2) / 4)));
        return Stream.of(sums)
                .map(raster -> basis.with(own -> {
                    float[][] amplitudes = FloatRows.zeros(2, modes.count());
                    own.fourier().addAnalysis(raster, half, amplitudes);
                    own.fourier().synthesise(amplitudes, half, raster);
                    return raster.values();
                }))
                .toArray(double[][]::new);
    }
}
