package org.pathline.scene;

import java.util.List;
import org.pathline.analysis.Component;
import org.pathline.analysis.Quantity;
import org.pathline.figure.Colouring;
import org.pathline.figure.SliceOptions;
import org.pathline.options.Measure;
import org.pathline.options.Option;
import org.pathline.options.ValueType;

/** What a 3D scene shows. */
public final class SceneOptions {
    /** What pathlines are coloured by. */
    public enum LineColour {
        SPEED,
        TIME
    }

    /** Which bodies are drawn. */
    public enum Solids {
        MOVING,
        ALL,
        NONE
    }

    /** How the quantity is drawn. */
    public enum Style {
        SURFACE,
        VOLUME,
        NONE
    }

    public static final Option<Quantity> QUANTITY = Option.of(
                    "quantity", "Quantity", ValueType.choice(Quantity.class), "The quantity to show.")
            .orElse(Quantity.Q);
    public static final Option<String> COLOUR_BY = Option.of(
            "colour_by",
            "Colour by",
            ValueType.choice(Component.NAMES, name -> name),
            "The quantity or channel that colours the surface; by default the speed, or the sign of a pair "
                    + "of surfaces.");
    public static final Option<Style> STYLE = Option.of(
                    "style",
                    "Style",
                    ValueType.choice(Style.class),
                    "An iso-surface, a volume rendering (3D Viewer only), or neither.")
            .orElse(Style.SURFACE);
    public static final Option<Double> LEVEL = Option.of(
            "level",
            "Surface level",
            ValueType.NUMBER,
            "The level of the surface, in the quantity's unit; by default, one that encloses 5% of the volume.");
    public static final Option<Integer> PATHLINES = Option.of(
                    "pathlines", "Pathlines", ValueType.count(0, 100_000), "How many pathlines to draw.")
            .orElse(0);
    public static final Option<LineColour> LINE_COLOUR = Option.of(
                    "line_colour",
                    "Colour pathlines by",
                    ValueType.choice(LineColour.class),
                    "What pathlines are coloured by.")
            .orElse(LineColour.SPEED);
    public static final Option<Integer> MEASURED_TRACKS = Option.of(
                    "measured_tracks",
                    "Measured tracks",
                    ValueType.count(0, 100_000),
                    "How many of the measured tracks to draw.")
            .orElse(0);
    public static final Option<Solids> SHOW_BODIES = Option.of(
                    "show_bodies",
                    "Bodies to draw",
                    ValueType.choice(Solids.class),
                    "Which bodies to draw, in grey. Walls that enclose the flow would hide it.")
            .orElse(Solids.MOVING);
    public static final Option<List<Double>> VIEW = Option.of(
                    "view",
                    "Azimuth and elevation",
                    ValueType.NUMBER
                            .list("AZIMUTH,ELEVATION", ",")
                            .where("two angles in degrees", angles -> angles.size() == 2),
                    "Where the picture is seen from, in degrees.")
            .in(Measure.ANGLE)
            .orElse(List.of(-55.0, 22.0));

    public static final List<Option<?>> OPTIONS = List.of(
            QUANTITY,
            Component.CHANNEL,
            STYLE,
            LEVEL,
            COLOUR_BY,
            Colouring.RANGE,
            PATHLINES,
            LINE_COLOUR,
            MEASURED_TRACKS,
            SliceOptions.VECTORS,
            SHOW_BODIES);

    private SceneOptions() {}
}
