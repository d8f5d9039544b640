package org.pathline.figure;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** The row under a figure that says what its marks mean. */
final class Key {
    private static final double ROW_HEIGHT = 22;
    private static final double GAP = 22;

    private final List<Entry> entries = new ArrayList<>();

    /** Its mark is drawn to the right of a point. */
    private record Entry(String text, double markWidth, BiConsumer<Pen, Point2D> mark) {
        double width() {
            return markWidth + 6 + Typeface.width(text) + GAP;
        }
    }

    void add(String text, double markWidth, BiConsumer<Pen, Point2D> mark) {
        entries.add(new Entry(text, markWidth, mark));
    }

    void addSwatch(String text, int rgb) {
        add(text, 12, (pen, at) -> pen.fill(new Rectangle2D.Double(at.getX(), at.getY() - 6, 12, 12), rgb));
    }

    double height(double width) {
        return ROW_HEIGHT * rows(width).size();
    }

    void draw(Pen pen, double top, double width) {
        double y = top + ROW_HEIGHT / 2;
        for (List<Entry> row : rows(width)) {
            double x = (width - row.stream().mapToDouble(Entry::width).sum() + GAP) / 2;
            for (Entry entry : row) {
                entry.mark.accept(pen, new Point2D.Double(x, y));
                pen.text(entry.text, x + entry.markWidth + 6, y, 0);
                x += entry.width();
            }
            y += ROW_HEIGHT;
        }
    }

    private List<List<Entry>> rows(double width) {
        List<List<Entry>> rows = new ArrayList<>();
        double used = Double.POSITIVE_INFINITY;
        for (Entry entry : entries) {
            if (used + entry.width() > width) {
                rows.add(new ArrayList<>());
                used = 0;
            }
            rows.get(rows.size() - 1).add(entry);
            used += entry.width();
        }
        return rows;
    }
}
