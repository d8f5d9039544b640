package org.pathline.fit.dynamics;

import java.util.List;
import java.util.stream.IntStream;
import org.pathline.fit.frames.FitContext;
import org.pathline.numerics.Span;
import org.pathline.pipeline.FittedField;
import org.pathline.pipeline.Report;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.Box;

/** Tells the user of the automatic method whether the dynamics is likely to pay, and what it would cost. */
public final class Forecast {
    // Of the gradient. Below the first little is left to gain, and above the second no grid holds the flow.
    private static final double LEAST_ERROR = 0.05;
    private static final double MOST_ERROR = 0.5;
    // The gain builds up over so many frames, and needs tracks of a few links.
    private static final int FEWEST_FRAMES = 9;
    private static final double FEWEST_LINKS = 3;
    // The turn of the finest eddies in a step, beyond which the equation cannot be integrated.
    private static final double GREATEST_TURN = 1;
    // On one core of a server of 2023, for each frame of a window.
    private static final double SECONDS_A_NODE = 1.2e-5;
    private static final double SECONDS_A_SAMPLE = 3e-4;

    private Forecast() {}

    /** Takes a typical frame, and a report that has the error of the gradient. */
    public static void describe(FitContext context, FittedField field, Report report) {
        double error = report.quality().getOrDefault("gradient_relative_error", 0.0);
        List<Span> windows = Tiling.windows(context.time);
        if (error < LEAST_ERROR
                || error > MOST_ERROR
                || DynamicsEstimator.obstacle(context).isPresent()
                || !context.options.get(Settings.INCOMPRESSIBLE)
                || windows.stream().allMatch(window -> window.length() < FEWEST_FRAMES)
                || context.tracks.lengths().links()
                        < FEWEST_LINKS * context.tracks.lengths().linked()) {
            return;
        }
        double[][] points = field.support().points();
        FlowScales scales = FlowScales.of(field.velocity(), points, 0, new double[0], context.workers);
        if (scales.isUsable() && scales.gradient() < GREATEST_TURN) {
            Box box = Box.around(points);
            int[] extent = IntStream.range(0, points.length)
                    .map(axis -> (int) (box.side(axis) / scales.cell()))
                    .toArray();
            int[] counts = Tiling.counts(extent, windows.get(0).length());
            double frame = SECONDS_A_NODE * Tiling.nodes(counts) * Tiling.nodes(Tiling.sizes(extent, counts))
                    + SECONDS_A_SAMPLE * points[0].length;
            report.estimated()
                    .put(
                            "dynamics_core_seconds",
                            Math.round(frame
                                    * windows.stream().mapToInt(Span::length).sum()));
        }
    }
}
