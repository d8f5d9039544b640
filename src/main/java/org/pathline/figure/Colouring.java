package org.pathline.figure;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.options.ValueType;

/**
 * How values turn into colours, and the colour bar that says so.
 *
 * @param name empty if the colours need no bar
 */
public record Colouring(String name, String unit, ColourMap map, double min, double max) {
    public static final Option<List<Double>> RANGE = Option.of(
            "range",
            "Colour range",
            ValueType.range(ValueType.NUMBER).where("A:B, with A below B", ends -> ends.get(0) < ends.get(1)),
            "The values at the ends of the colour bar; by default, a range that holds nearly all.");

    private static final double LEFT_OUT = 0.002;
    private static final int BAR_WIDTH = 16;
    private static final int SHADES = 256;
    private static final int MOST_TICKS = 7;

    /** Over nearly all of some values. If they take both signs, zero is white. */
    public static Colouring spanning(String name, String unit, DoubleStream values) {
        double[] sorted = values.filter(Double::isFinite).sorted().toArray();
        int outside = (int) (LEFT_OUT * sorted.length);
        double low = sorted.length == 0 ? 0 : sorted[outside];
        double high = sorted.length == 0 ? 0 : sorted[sorted.length - 1 - outside];
        double largest = Math.max(Math.abs(low), Math.abs(high));
        if (low < 0 && high > 0) {
            return new Colouring(name, unit, ColourMap.DIVERGING, -largest, largest);
        }
        // A constant must not be drawn as its rounding errors.
        double margin = high - low > 1e-6 * largest ? 0 : largest > 0 ? largest / 2 : 1;
        return new Colouring(name, unit, ColourMap.SEQUENTIAL, low - margin, high + margin);
    }

    /** The same over any range that the options fix. */
    public Colouring fixedBy(Options options) {
        return options.given(RANGE)
                .map(ends -> new Colouring(
                        name,
                        unit,
                        ends.get(0) < 0 && ends.get(1) > 0 ? ColourMap.DIVERGING : ColourMap.SEQUENTIAL,
                        ends.get(0),
                        ends.get(1)))
                .orElse(this);
    }

    public int rgb(double value) {
        return map.rgb(
                map == ColourMap.DIVERGING ? 0.5 + value / (2 * Math.max(-min, max)) : (value - min) / (max - min));
    }

    /** Of its bar with the lettering, in points. */
    public double barWidth() {
        return BAR_WIDTH + Math.max(30, Ticks.of(min, max, MOST_TICKS).widest()) + 50;
    }

    /** Side by side, about one height. */
    public static void drawBars(Pen pen, List<Colouring> bars, double left, double middle, double height) {
        double x = left;
        for (Colouring bar : bars) {
            bar.drawBar(pen, x, middle - height / 2, height);
            x += bar.barWidth();
        }
    }

    private void drawBar(Pen pen, double left, double top, double height) {
        BufferedImage shades = new BufferedImage(1, SHADES, BufferedImage.TYPE_INT_RGB);
        IntStream.range(0, SHADES).forEach(y -> shades.setRGB(0, y, rgb(max - (max - min) * (y + 0.5) / SHADES)));
        Rectangle2D bar = new Rectangle2D.Double(left, top, BAR_WIDTH, height);
        pen.image(shades, bar);
        pen.stroke(bar, Pen.INK, 1);
        Ticks ticks = Ticks.of(min, max, Math.min(MOST_TICKS, height / 30));
        ticks.forEach((value, label) -> {
            double y = top + height * (max - value) / (max - min);
            pen.line(bar.getMaxX(), y, bar.getMaxX() + 4, y);
            pen.text(label, bar.getMaxX() + 8, y, 0);
        });
        pen.upright(ticks.title(name, unit), bar.getMaxX() + ticks.widest() + 24, bar.getCenterY());
    }
}
