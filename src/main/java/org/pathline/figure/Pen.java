package org.pathline.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.function.Consumer;

/** Draws in points. */
public final class Pen {
    public static final int INK = 0x202020;

    final Graphics2D graphics;

    public Pen(Graphics2D graphics) {
        this.graphics = graphics;
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    }

    /**
     * Writes a line whose middle is at the height y.
     *
     * @param anchor the share of its width that lies to the left of x
     */
    public void text(String text, double x, double y, double anchor) {
        if (Typeface.isAvailable() && !text.isEmpty()) {
            graphics.setFont(Typeface.font());
            graphics.setColor(new Color(INK));
            graphics.drawString(
                    text, (float) (x - anchor * Typeface.width(text)), (float) (y + 0.36 * Typeface.POINTS));
        }
    }

    /** Writes a line from the bottom up, about a point. */
    public void upright(String text, double x, double y) {
        with(pen -> {
            pen.graphics.translate(x, y);
            pen.graphics.rotate(-Math.PI / 2);
            pen.text(text, 0, 0, 0.5);
        });
    }

    public void line(double x0, double y0, double x1, double y1) {
        stroke(new Line2D.Double(x0, y0, x1, y1), INK, 1);
    }

    void stroke(Shape shape, int rgb, double width) {
        graphics.setColor(new Color(rgb));
        graphics.setStroke(new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        graphics.draw(shape);
    }

    void fill(Shape shape, int rgb) {
        graphics.setColor(new Color(rgb));
        graphics.fill(shape);
    }

    public void image(BufferedImage image, Rectangle2D place) {
        with(pen -> {
            pen.graphics.translate(place.getX(), place.getY());
            pen.graphics.scale(place.getWidth() / image.getWidth(), place.getHeight() / image.getHeight());
            pen.graphics.drawImage(image, 0, 0, null);
        });
    }

    /** Draws another figure into a part of this one, which has its shape. */
    void inset(Figure figure, Rectangle2D area) {
        with(pen -> {
            double scale = area.getWidth() / figure.size().page().getWidth();
            pen.graphics.translate(area.getX(), area.getY());
            pen.graphics.scale(scale, scale);
            figure.draw(pen);
        });
    }

    void within(Rectangle2D area, Consumer<Pen> drawing) {
        with(pen -> {
            pen.graphics.clip(area);
            drawing.accept(pen);
        });
    }

    private void with(Consumer<Pen> drawing) {
        Graphics2D own = (Graphics2D) graphics.create();
        drawing.accept(new Pen(own));
        own.dispose();
    }
}
