package org.pathline.figure;

import java.util.List;
import java.util.stream.Stream;
import org.pathline.analysis.Component;
import org.pathline.analysis.Quantity;
import org.pathline.analysis.Reading;
import org.pathline.options.BoxType;
import org.pathline.options.Measure;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.options.ValueType;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.Box;
import org.pathline.tracks.Units;
import org.pathline.volume.Grid;
import org.pathline.volume.VolumeOptions;

/** What a slice shows. */
public final class SliceOptions {
    /** What the measured particles are coloured by. */
    public enum Marks {
        NONE,
        SPEED,
        VERDICT
    }

    static final String NONE = "none";

    public static final Option<String> QUANTITY = Option.of(
                    "quantity",
                    "Quantity",
                    ValueType.choice(
                            Stream.concat(Component.NAMES.stream(), Stream.of(NONE))
                                    .toList(),
                            name -> name),
                    "A quantity, a channel such as u or sxy, or none. Of vorticity, the part normal to the "
                            + "plane is shown.")
            .orElse(Quantity.Q.key());
    public static final Option<Plane> PLANE = Option.of(
                    "plane",
                    "Plane",
                    Plane.TYPE,
                    "As y=1.5, or a point and a normal; by default, the widest through the middle.")
            .in(Measure.LENGTH);
    public static final Option<Double> TIME = Option.of(
                    "time", "Time", ValueType.NUMBER, "The time of the picture; the middle frame's by default.")
            .in(Measure.TIME);
    public static final Option<Box> WINDOW = Option.of(
                    "window",
                    "Window",
                    BoxType.BOX.where(
                            "a range for each of the plane's two axes, as in 0:10,-5:5",
                            box -> box.min().length == 2
                                    && box.side(0) > 0
                                    && box.side(1) > 0
                                    && Double.isFinite(box.diagonal())),
                    "The part of the plane to show, as a range for each of its two axes; by default, all the data.")
            .in(Measure.LENGTH);
    public static final Option<Integer> VECTORS = Option.of(
                    "vectors", "Vectors", ValueType.count(0, 100_000), "About how many velocity vectors to draw.")
            .orElse(0);
    public static final Option<Integer> STREAMLINES = Option.of(
                    "streamlines",
                    "Streamlines across",
                    ValueType.count(0, 200),
                    "About how many streamlines, of the velocity within the plane, fit across the picture.")
            .orElse(0);
    public static final Option<List<Double>> SUBTRACT = Option.of(
                    "subtract",
                    "Take off velocity",
                    ValueType.NUMBER.list("U,V[,W]", ",").or("mean", List.of()),
                    "A velocity to take off the vectors and streamlines; mean is that over the plane.")
            .in(Measure.SPEED);
    public static final Option<Marks> PARTICLES = Option.of(
                    "particles",
                    "Particles by",
                    ValueType.choice(Marks.class),
                    "Draw the measured particles near the plane, coloured by their speed or as outliers.")
            .orElse(Marks.NONE);
    public static final Option<Integer> TRAIL = Option.of(
                    "trail",
                    "Frames of track",
                    ValueType.count(0, 50),
                    "Draw their tracks for so many frames on each side.")
            .orElse(2);
    public static final Option<Double> SLAB = Option.of(
                    "slab",
                    "Slab thickness",
                    ValueType.POSITIVE,
                    "The thickness of the layer whose particles are drawn; by default, about two particle spacings.")
            .in(Measure.LENGTH);
    public static final Option<Double> MAX_UNCERTAINTY = Option.of(
                    "max_uncertainty",
                    "Blank if sigma above",
                    ValueType.POSITIVE,
                    "Draw as missing wherever the uncertainty of the velocity vector is larger than this.")
            .in(Measure.SPEED);

    public static final List<Option<?>> OPTIONS = List.of(
            QUANTITY,
            Component.CHANNEL,
            PLANE,
            TIME,
            Colouring.RANGE,
            WINDOW,
            VECTORS,
            STREAMLINES,
            SUBTRACT,
            PARTICLES,
            TRAIL,
            SLAB,
            MAX_UNCERTAINTY,
            Reading.FTLE_TIME,
            Size.OPTION);

    private SliceOptions() {}

    /** The name of what is shown. A mean flow often has no Q, so its default is the speed. */
    public static String quantity(Reconstruction flow, Options options) {
        return options.given(QUANTITY)
                .orElse(flow.fluctuations().isPresent() ? Quantity.SPEED.key() : options.get(QUANTITY));
    }

    /** The time that some options ask for, which must lie in the recording. */
    public static double time(Reconstruction flow, Options options) {
        double[] frames = flow.timeline().time();
        double time = options.given(TIME).orElse(frames[frames.length / 2]);
        return Grid.covering(flow, Options.NONE.with(VolumeOptions.TIME_RANGE, List.of(time, time)))
                .times()[0];
    }

    /** The time as a figure states it. */
    public static String caption(Reconstruction flow, double time) {
        String number = Typeface.number(Plane.rounded(time, flow.timeline().typicalStep()), 12);
        return flow.header().allFramesPooled()
                ? "all frames pooled"
                : switch (flow.units().time()) {
                    case Units.FRAME -> "frame " + number;
                    case Units.UNNAMED_TIME -> "t = " + number;
                    default -> "t = " + number + " " + flow.units().time();
                };
    }
}
