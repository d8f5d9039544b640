package org.pathline.fit.dynamics;

import java.util.stream.IntStream;
import org.pathline.numerics.spectral.Modes;

/** What is expected of each real amplitude of a tile: Kolmogorov's spectrum, with a viscous cut-off. */
final class Spectrum {
    // The white part of the equation's residual, over the advection at the highest wave number.
    private static final double FLOOR = 30;
    // The length of the viscous cut-off over that of the fine eddies, which counts as at most so many cells.
    private static final double CUT = 1.4;
    private static final double LONGEST = 2;

    private final int dimensions;
    private final double outer;
    private final double cut;
    private final double speed;
    private final double level;

    /** Takes scales in cells, and the RMS of a component of the velocity that sweeps the eddies along. */
    Spectrum(Modes modes, FlowScales scales, double speed) {
        this.speed = speed;
        dimensions = modes.dimensions();
        outer = Math.pow(modes.nodes(), 1.0 / dimensions);
        cut = CUT * Math.min(scales.fine(), LONGEST);
        double gradient = IntStream.range(0, modes.count())
                .mapToDouble(modes::waveNumber)
                .map(k -> 4 * (dimensions - 1) * k * k * shape(k))
                .sum();
        level = scales.gradient() * scales.gradient() / gradient;
    }

    private double shape(double k) {
        return Math.pow(k * k + Math.pow(Math.PI / outer, 2), -(dimensions + 2.0 / 3) / 2) * Math.exp(-cut * k);
    }

    double variance(double k) {
        return level * shape(k);
    }

    /** The rate at which the phase of a mode turns. */
    double sweeping(double k) {
        return k * speed;
    }

    /** The variance of the equation's residual, if it is as large as the advection. */
    double residual(double k) {
        return change(k) + FLOOR * change(Modes.HIGHEST);
    }

    private double change(double k) {
        return variance(k) * sweeping(k) * sweeping(k);
    }
}
