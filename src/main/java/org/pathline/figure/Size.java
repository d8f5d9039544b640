package org.pathline.figure;

import java.awt.geom.Rectangle2D;
import java.util.List;
import org.pathline.options.Option;
import org.pathline.options.ValueType;

/** The pixels of a figure. It is laid out in points, so that its lettering grows with it. */
public record Size(int width, int height) {
    public static final Size USUAL = new Size(1000, 760);

    public static final Option<Size> OPTION = Option.of(
                    "size",
                    "Size in pixels",
                    ValueType.of("WxH", "a width and a height from 200 to 10000, as in 1800x900", Size::parse),
                    "The width and the height of the picture. Lines and lettering grow with it.")
            .orElse(USUAL);

    private static final double POINTS_ACROSS = 800;
    private static final double LEGIBLE = 0.9;

    private static Size parse(String text) {
        List<Integer> sides =
                ValueType.count(200, 10_000).list("", "[xX,\u00D7]").parse().apply(text);
        if (sides.size() != 2) {
            throw new IllegalArgumentException(text);
        }
        return new Size(sides.get(0), sides.get(1));
    }

    /** The pixels in a point. */
    public double scale() {
        double wanted = Math.max(LEGIBLE, Math.sqrt((double) width * height) / POINTS_ACROSS);
        // A small picture, or a strip, must keep room for its axes.
        return Math.min(wanted, Math.min(width / 480.0, height / 320.0));
    }

    /** The whole figure, in points. */
    public Rectangle2D page() {
        return new Rectangle2D.Double(0, 0, width / scale(), height / scale());
    }

    @Override
    public String toString() {
        return width + "x" + height;
    }
}
