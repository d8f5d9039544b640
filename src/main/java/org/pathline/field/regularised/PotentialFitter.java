package org.pathline.field.regularised;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import org.pathline.field.FrameSamples;
import org.pathline.field.Potential;
import org.pathline.field.Support;
import org.pathline.field.VelocitySamples;
import org.pathline.field.grid.Spline;
import org.pathline.field.patch.Ball;
import org.pathline.field.patch.PatchCover;
import org.pathline.field.patch.PatchFitter;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.runtime.Workers;

/** Turns scattered samples of a gradient into a scalar field, under a curl-free prior. */
public final class PotentialFitter {
    private final RegularisedFitter fitter;
    private final PatchFitter series;
    private final double keptShare;

    /** Takes the share of its samples' values that the fit keeps. */
    public PotentialFitter(RegularisedFitter fitter, double keptShare) {
        this.fitter = fitter;
        this.keptShare = keptShare;
        series = new SeriesFitter(fitter.patchFitter());
    }

    /**
     * Fits one frame.
     *
     * @param known a part of the field, which the samples no longer hold
     * @param bias the variance of an error that the samples share, over that of the field
     */
    public Potential fit(FrameSamples gradient, Spline known, double bias, Support support, Workers workers) {
        FrameSamples merged = fitter.merged(gradient, series, workers);

        double[] middle =
                Arrays.stream(merged.position()).mapToDouble(Columns::mean).toArray();
        double ofAll = varianceOfMean(merged.samples());
        // White noise in a gradient adds to its potential in proportion to the highest wave number that is kept. In a
        // long volume, the error of the mean gradient adds more.
        ToDoubleBiFunction<Ball, VelocitySamples> noise = (ball, samples) -> varianceOfMean(samples)
                        * Math.pow(ball.radius(), 2)
                        * Math.cbrt(keptShare * samples.size() * samples.dimensions())
                        / 2
                + ofAll * Math.pow(Vectors.length(Vectors.minus(ball.centre(), middle)), 2);
        return new PatchCover(fitter.layout(), merged, workers).integrate(series, known, noise, bias, support, workers);
    }

    private double varianceOfMean(VelocitySamples samples) {
        return 1 / (samples.size() * fitter.patchFitter().prior().weigh(samples).meanPrecision());
    }
}
