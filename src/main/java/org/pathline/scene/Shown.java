package org.pathline.scene;

import java.util.List;
import java.util.stream.DoubleStream;
import org.pathline.analysis.Component;
import org.pathline.analysis.Quantity;
import org.pathline.analysis.Reading;
import org.pathline.figure.Typeface;
import org.pathline.numerics.Columns;
import org.pathline.options.Options;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.volume.Grid;
import org.pathline.volume.Sampling;
import org.pathline.volume.Volume;

/** The quantity that a scene shows, sampled on its grid. Its temporary file goes when it is no longer referred to. */
public record Shown(Component component, Volume volume) {
    private static final double ENCLOSED = 0.05;

    static Shown of(Reconstruction flow, Grid grid, Options options, Progress progress) {
        Component component = componentOf(options);
        Sampling all = Sampling.of(flow, grid, List.of(component.quantity()), options);
        Volume.Legend legend = all.legends().get(0);
        return new Shown(
                component,
                new Sampling(
                                flow,
                                grid,
                                List.of(new Volume.Legend(
                                        legend.key(),
                                        component.title(),
                                        legend.unit(),
                                        List.of(component.name()),
                                        legend.signed())),
                                all.repeats(),
                                (read, time, points) -> List.<double[][]>of(
                                        new double[][] {component.of(Reading.probe(read, time, points, options))}))
                        .volumes(progress)
                        .get(0));
    }

    static Component componentOf(Options options) {
        return Component.named(options.get(SceneOptions.QUANTITY).key(), options.given(Component.CHANNEL), 3);
    }

    /** That of its values in a vortex, where the pressure is low and lambda2 negative. */
    public double sign() {
        return component.quantity() == Quantity.LAMBDA2 || component.quantity() == Quantity.PRESSURE ? -1 : 1;
    }

    /** Whether it has a surface for each sign. */
    boolean isPaired() {
        return component.quantity().isSigned() && sign() > 0 && component.quantity() != Quantity.Q;
    }

    /** The level whose surface encloses a share of the volume. */
    public double levelEnclosing(double share) {
        return sign() * volume.quantile(1 - share, 0, value -> isPaired() ? Math.abs(value) : sign() * value);
    }

    double level(Options options) {
        return options.given(SceneOptions.LEVEL).orElseGet(() -> levelEnclosing(ENCLOSED));
    }

    /** Each vertex has the value +1, or -1 on the negative one of a pair. */
    Mesh surface(int time, double level) {
        Voxels voxels = new Voxels(volume, 0, time);
        return Mesh.join((isPaired() ? DoubleStream.of(1, -1) : DoubleStream.of(1))
                .mapToObj(side -> {
                    Mesh mesh = IsoSurface.of(
                            voxels, isPaired() ? side * Math.max(Math.abs(level), Double.MIN_NORMAL) : level);
                    return mesh.colouredBy(Columns.filled(1, mesh.size(), side)[0]);
                })
                .toList());
    }

    String caption(double level) {
        return component.title() + " = " + (isPaired() ? "\u00B1" : "")
                + Typeface.number(isPaired() ? Math.abs(level) : level, 3) + " "
                + Typeface.unit(volume.legend().unit());
    }
}
