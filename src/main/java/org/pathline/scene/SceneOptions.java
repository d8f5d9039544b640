package org.pathline.scene;

import java.util.List;
import org.pathline.analysis.Quantity;
import org.pathline.options.Option;
import org.pathline.options.ValueType;

/** What a 3D scene shows. */
public final class SceneOptions {
    /** What pathlines are coloured by. */
    public enum LineColour {
        SPEED,
        TIME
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
    public static final Option<String> CHANNEL =
            Option.of("channel", "Component", ValueType.TEXT, "Its component, such as sxy; the first by default.");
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
    public static final Option<Integer> VECTORS = Option.of(
                    "vectors", "Vectors", ValueType.count(0, 100_000), "About how many velocity vectors to draw.")
            .orElse(0);

    public static final List<Option<?>> OPTIONS =
            List.of(QUANTITY, CHANNEL, STYLE, LEVEL, PATHLINES, LINE_COLOUR, VECTORS);

    private SceneOptions() {}
}
