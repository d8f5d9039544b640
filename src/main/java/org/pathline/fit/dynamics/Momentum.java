package org.pathline.fit.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Lagrange;
import org.pathline.numerics.spectral.Basis;
import org.pathline.numerics.spectral.FloatRows;
import org.pathline.numerics.spectral.Modes;
import org.pathline.numerics.spectral.Raster;
import org.pathline.numerics.spectral.Scratch;
import org.pathline.numerics.spectral.Symbol;

/**
 * The cost of the momentum equation's residual over each step: the change of the modes, less the mean of their rates.
 * It is a penalty, so a flow that bends the equation is not forced to obey it.
 */
final class Momentum {
    private static final int ORDER = 4;
    // In cells. The residual's curl is smoothed over no more, so that a body's force does not reach far.
    private static final double LOCAL = 2;

    private final Basis basis;
    private final double[] time;
    private final double[][] means;
    private final float[] damping;
    private final float[] weight;
    private final List<Raster> fluid;
    private final List<Symbol> curl;
    private final float[][][] rate;
    // The cost's gradient by the residual of each step.
    private final float[][][] pull;

    /** Takes how far each node lies in free fluid, for each step; or for none, if the tile has no body. */
    Momentum(Basis basis, double[] time, double viscosity, Spectrum spectrum, List<Raster> fluid) {
        this.basis = basis;
        this.time = time;
        this.fluid = fluid;
        Modes modes = basis.modes;
        means = Lagrange.means(time, ORDER);
        damping = FloatRows.of(modes.count(), mode -> viscosity * Math.pow(modes.waveNumber(mode), 2));
        // The mean is held as the slowest mode is, or else it would swing from frame to frame.
        weight = FloatRows.of(
                modes.count(), mode -> 1 / spectrum.residual(modes.waveNumber(Math.max(Modes.MEANS, mode))));
        curl = basis.axialComponents()
                .filter(axis -> !fluid.isEmpty())
                .mapToObj(axis -> modes.curl(axis)
                        .times(mode -> Math.sqrt(weight[mode] / (2.0 * modes.nodes()))
                                / Math.hypot(modes.waveNumber(mode), 1 / LOCAL)))
                .toList();
        rate = Stream.generate(modes::amplitudes).limit(time.length).toArray(float[][][]::new);
        pull = Stream.generate(modes::amplitudes).limit(time.length - 1L).toArray(float[][][]::new);
    }

    /** Finds the rates of one frame's modes. */
    void observe(int frame, float[][] amplitudes, Raster[] velocity, Scratch own) {
        FloatRows.clear(rate[frame]);
        for (int row = 0; row < amplitudes.length; row++) {
            FloatRows.addProduct(rate[frame][row], -1, damping, amplitudes[row]);
        }
        basis.addAdvection(velocity, rate[frame], own);
    }

    /** Of one step, once all frames are observed. The slack is the residual's expected size, over the advection's. */
    double cost(int step, float[][][] amplitudes, double slack, Scratch own) {
        float[][] residual = residual(step, amplitudes, own);
        FloatRows.clear(pull[step]);
        for (Symbol component : curl) {
            own.fourier().synthesise(residual, component, own.raster());
            own.raster().setProduct(own.raster(), fluid.get(step));
            own.fourier().addAnalysis(own.raster(), component, pull[step]);
        }
        for (int row = 0; row < residual.length; row++) {
            if (curl.isEmpty()) {
                FloatRows.setProduct(pull[step][row], weight, residual[row]);
            }
            FloatRows.setScaled(pull[step][row], (float) (1 / (slack * slack)), pull[step][row]);
        }
        return FloatRows.dot(pull[step], residual) / 2;
    }

    private float[][] residual(int step, float[][][] amplitudes, Scratch own) {
        float[][] residual = own.amplitudes();
        for (int row = 0; row < residual.length; row++) {
            FloatRows.setSum(residual[row], amplitudes[step + 1][row], -1, amplitudes[step][row]);
            FloatRows.setScaled(residual[row], perTime(step), residual[row]);
        }
        for (int frame = 0; frame < time.length; frame++) {
            if (means[step][frame] != 0) {
                FloatRows.addScaled(residual, (float) -means[step][frame], rate[frame]);
            }
        }
        return residual;
    }

    /**
     * Once all steps have their cost: adds its gradient by a frame's modes, but for the part that goes by its raster.
     */
    void addGradient(int frame, Raster[] velocity, float[][] gradient, Raster[] byVelocity, Scratch own) {
        float[][] byRate = own.amplitudes();
        FloatRows.clear(byRate);
        for (int step = 0; step < pull.length; step++) {
            if (means[step][frame] != 0) {
                FloatRows.addScaled(byRate, (float) -means[step][frame], pull[step]);
            }
            if (step == frame || step + 1 == frame) {
                FloatRows.addScaled(gradient, step == frame ? -perTime(step) : perTime(step), pull[step]);
            }
        }
        for (int row = 0; row < gradient.length; row++) {
            FloatRows.addProduct(gradient[row], -1, damping, byRate[row]);
        }
        basis.addAdvectionAdjoint(velocity, byRate, byVelocity, own);
    }

    /** The residual's cost over that of the rates alone, in the step from a frame or else to it; after a cost. */
    double relativeResidual(int frame, float[][][] amplitudes, Scratch own) {
        int step = Math.min(frame, pull.length - 1);
        float[][][] still = new float[time.length][][];
        Arrays.fill(still, amplitudes[step]);
        return cost(step, amplitudes, 1, own) / cost(step, still, 1, own);
    }

    /** The residuals of a mode that only decays, as a matrix on its amplitudes in the frames. */
    double[][] linearised(double decay) {
        double[][] steps = Columns.scaled(means, decay);
        for (int step = 0; step < steps.length; step++) {
            steps[step][step] -= perTime(step);
            steps[step][step + 1] += perTime(step);
        }
        return steps;
    }

    private float perTime(int step) {
        return (float) (1 / (time[step + 1] - time[step]));
    }
}
