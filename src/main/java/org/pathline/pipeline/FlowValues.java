package org.pathline.pipeline;

import java.util.function.Supplier;
import org.pathline.runtime.Lazy;

/**
 * The flow at some points, in the input's units; NaN where the data support no value. Vectors are indexed
 * [axis][point]. Each quantity is computed when first asked for.
 */
public final class FlowValues {
    private final double[][] position;
    private final Lazy<double[][]> velocity;
    private final Lazy<double[][]> gradient;
    private final Lazy<double[][]> acceleration;
    private final Lazy<double[][]> sigma;

    private final Lazy<double[][]> pressure;
    private final Lazy<double[][]> pressureGradient;

    FlowValues(
            double[][] position,
            Supplier<double[][]> velocity,
            Supplier<double[][]> gradient,
            Supplier<double[][]> acceleration,
            Supplier<double[][]> sigma,
            Supplier<double[][]> pressure,
            Supplier<double[][]> pressureGradient) {
        this.position = position;
        this.velocity = new Lazy<>(velocity);
        this.gradient = new Lazy<>(gradient);
        this.acceleration = new Lazy<>(acceleration);
        this.sigma = new Lazy<>(sigma);
        this.pressure = new Lazy<>(pressure);
        this.pressureGradient = new Lazy<>(pressureGradient);
    }

    public int dimensions() {
        return position.length;
    }

    public int size() {
        return position[0].length;
    }

    public double[][] position() {
        return position;
    }

    public double[][] velocity() {
        return velocity.get();
    }

    /** du_i/dx_j, indexed [i * dimensions + j][point]. */
    public double[][] gradient() {
        return gradient.get();
    }

    /** The material acceleration. */
    public double[][] acceleration() {
        return acceleration.get();
    }

    /** In Pa if the units of length and time are known, and else in the density's unit times a squared speed. */
    public double[] pressure() {
        return pressure.get()[0];
    }

    /**
     * The standard deviation of the pressure's error; NaN from the published method, and in results of earlier formats.
     */
    public double[] pressureSigma() {
        return pressure.get()[1];
    }

    /** In the pressure's unit for each unit of length. */
    public double[][] pressureGradient() {
        return pressureGradient.get();
    }

    /** The standard deviation of the velocity's error; NaN from the published method, which has no model of it. */
    public double[][] sigma() {
        return sigma.get();
    }
}
