package org.pathline.figure;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.pathline.tracks.Box;

/** A window on a plane, true to scale, with axes. Its colour bars and its key lie outside it. */
public final class PlaneFigure implements Figure {
    private static final double TOP = 38;
    private static final double BOTTOM = 54;
    private static final double MARGIN = 8;
    private static final double BEFORE_BARS = 20;
    private static final double SHORTEST_BAR = 220;
    // Beyond this, a larger picture shows no more of a smooth field.
    private static final double MOST_PIXELS = 2.5e6;

    /** Where the window lies, in points. */
    final Rectangle2D area;

    private final Size size;
    private final Box window;
    private final Lettering lettering;
    private final List<Colouring> bars;
    private final Key key;
    private final Rectangle2D room;
    private final Ticks vertical;
    private final List<Consumer<Pen>> layers = new ArrayList<>();

    /** The title, and the names and the unit of the two axes. */
    public record Lettering(String title, List<String> axes, String unit) {}

    PlaneFigure(Size size, Box window, Lettering lettering, List<Colouring> bars, Key key) {
        this.size = size;
        this.window = window;
        this.lettering = lettering;
        this.bars = bars;
        this.key = key;
        Rectangle2D page = size.page();
        double height = page.getHeight() - TOP - BOTTOM - key.height(page.getWidth()) - MARGIN;
        double left = MARGIN
                + 34
                + Ticks.of(window.min()[1], window.max()[1], height / 50).widest();
        double right =
                BEFORE_BARS + bars.stream().mapToDouble(Colouring::barWidth).sum();
        room = new Rectangle2D.Double(left, TOP, Math.max(20, page.getWidth() - left - right), Math.max(20, height));
        double zoom = Math.min(room.getWidth() / window.side(0), room.getHeight() / window.side(1));
        area = new Rectangle2D.Double(
                room.getCenterX() - zoom * window.side(0) / 2,
                room.getCenterY() - zoom * window.side(1) / 2,
                zoom * window.side(0),
                zoom * window.side(1));
        vertical = Ticks.of(window.min()[1], window.max()[1], area.getHeight() / 50);
    }

    /** A map of values that are indexed [row][column], with the first row at the bottom. */
    public static PlaneFigure ofCells(
            Size size, Box window, Lettering lettering, Colouring colouring, double[][] cells) {
        Key key = new Key();
        key.addSwatch("no data", ColourMap.MISSING);
        PlaneFigure figure = new PlaneFigure(size, window, lettering, List.of(colouring), key);
        BufferedImage image = figure.blankRaster(1);
        for (int y = 0; y < image.getHeight(); y++) {
            double[] row = cells[(image.getHeight() - 1 - y) * cells.length / image.getHeight()];
            for (int x = 0; x < image.getWidth(); x++) {
                image.setRGB(x, y, colouring.rgb(row[x * row.length / image.getWidth()]));
            }
        }
        figure.add(pen -> pen.image(image, figure.area));
        return figure;
    }

    /** Each layer is drawn over those before it. */
    void add(Consumer<Pen> layer) {
        layers.add(layer);
    }

    /** An image for the window, whose pixels are so many of the figure's wide. */
    BufferedImage blankRaster(int coarseness) {
        double density =
                Math.min(size.scale() / coarseness, Math.sqrt(MOST_PIXELS / (area.getWidth() * area.getHeight())));
        return new BufferedImage(
                (int) Math.ceil(density * area.getWidth()),
                (int) Math.ceil(density * area.getHeight()),
                BufferedImage.TYPE_INT_RGB);
    }

    /** From the plane's coordinates to points. */
    Point2D toPage(double first, double second) {
        return new Point2D.Double(
                area.getX() + (first - window.min()[0]) * zoom(), area.getMaxY() - (second - window.min()[1]) * zoom());
    }

    /** The plane's coordinates at a pixel of the figure. */
    public double[] onPlane(double x, double y) {
        return new double[] {
            window.min()[0] + (x / size.scale() - area.getX()) / zoom(),
            window.min()[1] + (area.getMaxY() - y / size.scale()) / zoom()
        };
    }

    public Box window() {
        return window;
    }

    /** The window that would fill the figure at the same scale. */
    public Box widestWindow() {
        return new Box(
                onPlane(room.getMinX() * size.scale(), room.getMaxY() * size.scale()),
                onPlane(room.getMaxX() * size.scale(), room.getMinY() * size.scale()));
    }

    /** The points in a unit of length. */
    double zoom() {
        return area.getWidth() / window.side(0);
    }

    @Override
    public Size size() {
        return size;
    }

    @Override
    public void draw(Pen pen) {
        pen.within(area, inside -> layers.forEach(layer -> layer.accept(inside)));
        pen.stroke(area, Pen.INK, 1);
        Ticks horizontal = Ticks.along(window.min()[0], window.max()[0], area.getWidth());
        horizontal.forEach((value, label) -> {
            double x = toPage(value, 0).getX();
            pen.line(x, area.getMaxY(), x, area.getMaxY() + 5);
            pen.text(label, x, area.getMaxY() + 16, 0.5);
        });
        vertical.forEach((value, label) -> {
            double y = toPage(0, value).getY();
            pen.line(area.getX() - 5, y, area.getX(), y);
            pen.text(label, area.getX() - 9, y, 1);
        });
        pen.text(horizontal.title(lettering.axes.get(0), lettering.unit), area.getCenterX(), area.getMaxY() + 38, 0.5);
        pen.upright(
                vertical.title(lettering.axes.get(1), lettering.unit),
                area.getX() - vertical.widest() - 26,
                area.getCenterY());
        pen.text(
                lettering.title,
                Math.max(area.getCenterX(), Typeface.width(lettering.title) / 2 + MARGIN),
                area.getY() - 18,
                0.5);
        double height = Math.min(room.getHeight(), Math.max(SHORTEST_BAR, area.getHeight()));
        Colouring.drawBars(pen, bars, area.getMaxX() + BEFORE_BARS, area.getCenterY(), height);
        key.draw(
                pen,
                Math.max(area.getMaxY() + BOTTOM, area.getCenterY() + height / 2 + 12),
                size.page().getWidth());
    }
}
