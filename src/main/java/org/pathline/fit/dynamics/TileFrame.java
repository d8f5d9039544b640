package org.pathline.fit.dynamics;

import java.util.Arrays;
import java.util.function.Supplier;
import org.pathline.field.grid.CurlSpline;
import org.pathline.field.grid.Spline;
import org.pathline.geometry.Bodies;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;
import org.pathline.numerics.spectral.Basis;
import org.pathline.numerics.spectral.FloatRows;
import org.pathline.numerics.spectral.Modes;
import org.pathline.runtime.Workers;
import org.pathline.trajectory.Kinematics;

/**
 * What a tile found in one of its frames, in little memory. Lengths are in cells.
 *
 * @param rows the particles of the frame that the tile holds
 * @param motion of those, a column for each axis: the shift from auto's position, the velocity, the acceleration, and
 *     the variance of the position
 * @param share at each node, as if the tile were alone. It is found from the particles when asked for.
 * @param variance of a velocity component, in the same way
 */
record TileFrame(
        Tile tile,
        Basis basis,
        float[][] amplitudes,
        int[] rows,
        float[][] motion,
        Supplier<double[]> share,
        Supplier<double[]> variance,
        Figures figures) {
    // The largest eddies settle last, and there auto's accelerations have little error. So the pressure keeps some.
    private static final double MOST_IN_PRESSURE = 0.8;
    /**
     * All but the last are ratios of variances.
     *
     * @param gain the part of auto's error that is removed
     * @param residual of the equation, over the rate of change
     * @param between the error between the particles, over that at them
     * @param centred whether the rates of change are taken from frames on both sides alike
     */
    record Figures(double gain, double residual, double accelerationError, double between, boolean centred) {}

    /** Takes the weight of the tile's window in this frame. */
    Spline share(double weight, Bodies bodies, double time, Workers workers) {
        double[] own = share.get();
        RowOps.multiply(own, own, Vectors.times(weight, tile.taper()), own.length);
        tile.fluid(bodies, time, workers).ifPresent(free -> RowOps.multiply(own, own, free, own.length));
        return new Spline(tile.nodes(time), own);
    }

    Spline variance(double time) {
        return new Spline(tile.nodes(time), Vectors.times(tile.cell() * tile.cell(), variance.get()));
    }

    CurlSpline flow(double time) {
        Modes modes = basis.modes;
        // The potential is the vorticity over the squared wave number. A spline passes only a part of each mode.
        float[] gain = FloatRows.of(
                modes.count(),
                mode -> mode < Modes.MEANS ? 0 : 1 / (Math.pow(modes.waveNumber(mode), 2) * passed(mode)));
        double[][] potential = basis.with(own -> basis.axialComponents()
                .mapToObj(axis -> {
                    own.fourier().synthesise(amplitudes, modes.curl(axis).times(mode -> gain[mode]), own.raster());
                    return Vectors.times(tile.cell() * tile.cell(), own.raster().values());
                })
                .toArray(double[][]::new));
        double[] stream = new double[basis.dimensions];
        Arrays.setAll(stream, axis -> tile.stream()[axis] + tile.cell() * modes.mean(amplitudes, axis));
        return new CurlSpline(tile.nodes(time), potential, stream);
    }

    private double passed(int mode) {
        double product = 1;
        for (int axis = 0; axis < basis.dimensions; axis++) {
            double half = basis.modes.waveNumber(mode, axis) / 2;
            product *= half == 0 ? 1 : Math.sin(half) / half;
        }
        return Math.pow(product, CurlSpline.DEGREE + 1);
    }

    /**
     * Moves the particles of a blend from auto's states towards the tile's, each by its share. The total is that of all
     * tiles, by row.
     */
    void addTo(Kinematics blend, Kinematics auto, double[] share, double[] total) {
        int dimensions = basis.dimensions;
        double cell = tile.cell();
        for (int axis = 0; axis < dimensions; axis++) {
            for (int i = 0; i < rows.length; i++) {
                int row = rows[i];
                double velocity = tile.stream()[axis] + cell * motion[dimensions + axis][i];
                double acceleration = cell * motion[2 * dimensions + axis][i];
                double variance = cell * cell * motion[3 * dimensions + axis][i];

                // Auto's acceleration is far noisier than its velocity, so less of it is kept.
                double more = share[i] * (2 - total[row]);
                // A sample on no track of the tile has no position of its own.
                double own = variance > 0 ? share[i] : 0;
                blend.position()[axis][row] += own * cell * motion[axis][i];
                blend.positionVariance()[axis][row] += own * (variance - auto.positionVariance()[axis][row]);
                blend.velocity()[axis][row] += share[i] * (velocity - auto.velocity()[axis][row]);
                blend.acceleration()[axis][row] += more * (acceleration - auto.acceleration()[axis][row]);
                blend.accelerationToAverage()[axis][row] +=
                        MOST_IN_PRESSURE * share[i] * (acceleration - auto.accelerationToAverage()[axis][row]);
            }
        }
    }
}
