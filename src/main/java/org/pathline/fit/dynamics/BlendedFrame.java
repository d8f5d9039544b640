package org.pathline.fit.dynamics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pathline.field.VelocityField;
import org.pathline.field.grid.OverlaidField;
import org.pathline.field.grid.Overlay;
import org.pathline.field.grid.Spline;
import org.pathline.fit.frames.FitContext;
import org.pathline.fit.frames.FrameState;
import org.pathline.geometry.Bodies;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.tracks.Box;
import org.pathline.trajectory.Kinematics;
import org.pathline.trajectory.TrackFitter;

/**
 * One frame of the automatic method, blended with what the tiles found.
 *
 * @param overlaid makes its field from auto's, and only when asked, because that is large
 * @param bias of the blended tracks
 * @param ownPressure whether its accelerations give a better pressure than auto's
 * @param figures for the {@link DynamicsReport}
 */
record BlendedFrame(
        FrameState state,
        UnaryOperator<VelocityField> overlaid,
        TrackFitter.Bias bias,
        boolean ownPressure,
        Map<String, double[]> figures) {
    /** Takes the bounds of all the tracks. */
    static BlendedFrame of(
            FrameState auto, TrackFitter.Bias bias, List<Windows.Part> parts, Box bounds, FitContext context) {
        Bodies bodies = context.geometry.at(auto.time());
        Kinematics blend = auto.fit().copy();
        int[] usable = auto.usableRows();
        double[] share = new double[auto.size()];
        double gain = 0;
        double residual = 0;
        double centred = 0;
        double accelerationError = 0;
        List<Supplier<Overlay>> overlays = new ArrayList<>();
        List<double[]> shares = new ArrayList<>();
        for (Windows.Part part : parts) {
            TileFrame found = part.found();
            TileFrame.Figures figures = found.figures();
            Supplier<Spline> spline = () -> found.share(part.weight(), bodies, auto.time(), context.workers);
            double[][] places = Columns.select(auto.fit().position(), found.rows());
            double[] own = spline.get().gradientAndValue(places, context.workers)[places.length];
            shares.add(own);
            IntStream.range(0, own.length).forEach(i -> share[found.rows()[i]] += own[i]);
            double portion = RowOps.sum(own) / usable.length;
            gain += portion * figures.gain();
            residual += portion * figures.residual();
            centred += figures.centred() ? portion : 0;
            accelerationError += portion * figures.accelerationError();
            overlays.add(() -> new Overlay(
                    found.flow(auto.time()),
                    spline.get(),
                    found.variance(auto.time()),
                    figures.between(),
                    portion * figures.gain()));
        }
        IntStream.range(0, parts.size())
                .forEach(i -> parts.get(i).found().addTo(blend, auto.fit(), shares.get(i), share));
        // One-sided rates have an error that neighbours share, which would go into the pressure.
        boolean ownPressure = centred > 0.5;
        return new BlendedFrame(
                new FrameState(auto.time(), auto.measured(), auto.verdict(), blend),
                field -> parts.isEmpty() || field.isEmpty()
                        ? field
                        : new OverlaidField(
                                field,
                                bias.velocity(),
                                overlays.stream().map(Supplier::get).toList()),
                new TrackFitter.Bias(
                        parts.isEmpty() ? bias.velocity() : 0,
                        ownPressure ? accelerationError / centred : bias.acceleration()),
                ownPressure,
                DynamicsReport.figures(
                        context.scales.outside(Columns.select(auto.fit().position(), usable)),
                        Columns.select(share, usable),
                        gain,
                        residual,
                        bounds));
    }
}
