package org.pathline.validation;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.pathline.field.FieldValues;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.spectral.Basis;
import org.pathline.numerics.spectral.FloatRows;
import org.pathline.numerics.spectral.Fourier;
import org.pathline.numerics.spectral.Interpolation;
import org.pathline.numerics.spectral.Modes;
import org.pathline.numerics.spectral.Raster;
import org.pathline.numerics.spectral.Symbol;

/**
 * Isotropic turbulence in a periodic cube of side 2 pi, in cm and s, by direct simulation. A force on its largest
 * eddies feeds it until it has developed, and it then decays freely. Points must lie within 2.7 of the cube's centre,
 * which is the origin.
 */
final class Turbulence {
    static final double VISCOSITY = 0.02;
    static final double STEP = 0.025;

    private static final double DISSIPATION = 0.2;
    // The highest wave number is 1.5 over the Kolmogorov length.
    private static final int CELLS = 48;
    private static final double CELL = 2 * Math.PI / CELLS;
    private static final double FORCED_BELOW = 2.5 * CELL;
    // About two turns of the largest eddies.
    private static final int STEPS_TO_DEVELOP = 240;

    private final Modes modes = new Modes(new int[] {CELLS, CELLS, CELLS}, 1);
    private final Basis basis = new Basis(modes);
    private final Raster[] velocity = Raster.several(3, modes);
    private final float[] damping =
            FloatRows.of(modes.count(), mode -> VISCOSITY * Math.pow(modes.waveNumber(mode) / CELL, 2));
    private final float[] forced =
            FloatRows.of(modes.count(), mode -> mode >= Modes.MEANS && modes.waveNumber(mode) < FORCED_BELOW ? 1 : 0);
    private double feed = DISSIPATION;
    // In cells a second.
    private final float[][] amplitudes = modes.amplitudes();

    /** The flow at some points. Tables are indexed [component][point], and the pressure is over the density. */
    record Truth(double[][] velocity, double[][] gradient, double[][] acceleration, double[] pressure) {}

    Turbulence(SplittableRandom random, Runnable stepped) {
        for (float[] row : amplitudes) {
            for (int mode = Modes.MEANS; mode < row.length; mode++) {
                double k = modes.waveNumber(mode) / CELL;
                row[mode] = (float) (0.1 / CELL * Math.pow(k, -11.0 / 6) * Math.exp(-k / 6) * random.nextGaussian());
            }
        }
        for (int step = 0; step < STEPS_TO_DEVELOP; step++) {
            advance(new double[3][0]);
            stepped.run();
        }
        feed = 0;
    }

    /** Takes one {@link #STEP} by the classical Runge-Kutta rule, and returns where that carries some points. */
    double[][] advance(double[][] points) {
        float[][] start = copy(amplitudes);
        float[][] stage = copy(amplitudes);
        double[][] place = points;
        double[][] reached = points;
        for (int k = 0; k < 4; k++) {
            float[][] rate = rate(stage);
            double[][] motion = Columns.scaled(sample(velocity, place), CELL);
            double weight = STEP / (k % 3 == 0 ? 6 : 3);
            FloatRows.addScaled(amplitudes, (float) weight, rate);
            reached = Columns.plus(reached, weight, motion);
            double ahead = k < 2 ? STEP / 2 : STEP;
            stage = copy(start);
            FloatRows.addScaled(stage, (float) ahead, rate);
            place = Columns.plus(points, ahead, motion);
        }
        return reached;
    }

    /** Also puts the velocity on its rasters. */
    private float[][] rate(float[][] state) {
        float[][] rate = modes.amplitudes();
        IntStream.range(0, rate.length).forEach(row -> FloatRows.setProduct(rate[row], forced, state[row]));
        float growth = (float) (feed / (2 * CELL * CELL * FloatRows.dot(rate, rate)));
        for (int row = 0; row < rate.length; row++) {
            FloatRows.setScaled(rate[row], growth, rate[row]);
            FloatRows.addProduct(rate[row], -1, damping, state[row]);
        }
        return basis.with(own -> {
            basis.synthesise(state, velocity, own);
            basis.addAdvection(velocity, rate, own);
            return rate;
        });
    }

    Truth at(double[][] points) {
        float[][] rate = rate(amplitudes);
        double[][] gradient = new double[9][];
        Arrays.setAll(gradient, ij -> read(amplitudes, modes.derivative(ij / 3, ij % 3), points));
        double[][] change = new double[3][];
        Arrays.setAll(change, axis -> read(rate, modes.component(axis), points));
        FieldValues values = new FieldValues(Columns.scaled(sample(velocity, points), CELL), gradient);
        return new Truth(
                values.velocity(), gradient, Columns.plus(values.convection(), CELL, change), pressure(points));
    }

    /** Its Laplacian is minus the double divergence of the velocity's products. */
    private double[] pressure(double[][] points) {
        float[][] pressure = FloatRows.zeros(2, modes.count());
        Fourier fourier = new Fourier(modes);
        Raster product = new Raster(modes);
        for (int ij = 0; ij < 9; ij++) {
            int i = ij / 3;
            int j = ij % 3;
            product.setProduct(velocity[i], velocity[j]);
            fourier.addAnalysis(
                    product,
                    Symbol.filter(
                            modes,
                            mode -> mode < Modes.MEANS
                                    ? 0
                                    : -modes.waveNumber(mode, i)
                                            * modes.waveNumber(mode, j)
                                            / Math.pow(modes.waveNumber(mode), 2)),
                    pressure);
        }
        return read(pressure, Symbol.filter(modes, mode -> CELL * CELL / (2.0 * modes.nodes())), points);
    }

    private double[] read(float[][] state, Symbol symbol, double[][] points) {
        return basis.with(own -> {
            own.fourier().synthesise(state, symbol, own.raster());
            return sample(new Raster[] {own.raster()}, points)[0];
        });
    }

    private double[][] sample(Raster[] rasters, double[][] points) {
        double[][] cells = Columns.scaled(points, 1 / CELL);
        Arrays.stream(cells).forEach(axis -> RowOps.add(axis, CELLS / 2.0));
        double[][] values = Columns.zeros(rasters.length, points[0].length);
        new Interpolation(modes, cells).sample(rasters, values);
        return values;
    }

    private static float[][] copy(float[][] table) {
        return Arrays.stream(table).map(float[]::clone).toArray(float[][]::new);
    }
}
