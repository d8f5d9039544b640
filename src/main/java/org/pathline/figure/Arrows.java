package org.pathline.figure;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.pipeline.Settings;

/** The velocity within a plane, less any that is taken off, as arrows of one scale. */
final class Arrows {
    // Of the distance between arrows, for one of nearly the highest speed.
    private static final double LONGEST = 1.25;
    private static final double MOST_POINTS = 70;

    private final int count;
    private final double[] takenOff;
    private final double fast;
    private final String unit;
    private final boolean drawsVelocity;
    // The points that a unit of speed spans. It is known once a figure is laid out.
    private double scale;

    /** Takes a survey of the velocity. */
    Arrows(Section section, double[][] velocity) {
        count = section.options.get(SliceOptions.VECTORS);
        drawsVelocity = count > 0 || section.options.get(SliceOptions.STREAMLINES) > 0;
        unit = Typeface.unit(section.flow.units().of(1, 1));
        takenOff = section.options
                .given(SliceOptions.SUBTRACT)
                .map(given -> given.isEmpty()
                        ? Arrays.stream(velocity)
                                .mapToDouble(Columns::finiteMean)
                                .toArray()
                        : Settings.vector(SliceOptions.SUBTRACT, given, velocity.length))
                .orElse(new double[velocity.length]);
        double highest = Colouring.spanning("", "", Arrays.stream(Columns.lengths(within(section.plane, velocity))))
                .max();
        fast = highest > 0 ? highest : 1;
    }

    /** The two components on a plane, indexed [axis][point]. */
    double[][] within(Plane plane, double[][] velocity) {
        double[][] relative = new double[velocity.length][];
        Arrays.setAll(
                relative,
                axis -> Arrays.stream(velocity[axis])
                        .map(u -> u - takenOff[axis])
                        .toArray());
        return Arrays.copyOf(plane.components(relative), 2);
    }

    void explain(Key key) {
        if (count > 0) {
            double reference = Ticks.of(0, fast, 2.5).values().get(1).doubleValue();
            key.add(Typeface.number(reference, 3) + " " + unit, MOST_POINTS * reference / fast, (pen, at) -> {
                double end = at.getX() + MOST_POINTS * reference / fast;
                pen.fill(
                        arrow(new Point2D.Double(end - scale * reference / 2, at.getY()), scale * reference, 0),
                        Pen.INK);
            });
        }
        if (drawsVelocity && Vectors.length(takenOff) > 0) {
            key.add(
                    Arrays.stream(takenOff)
                            .mapToObj(u -> Typeface.number(u, 3))
                            .collect(Collectors.joining(", ", "relative to (", ") " + unit)),
                    0,
                    (pen, at) -> {});
        }
    }

    Consumer<Pen> on(Section section, PlaneFigure figure) {
        if (count == 0) {
            return pen -> {};
        }
        double pitch = Math.sqrt(figure.area.getWidth() * figure.area.getHeight() / count);
        int rows = (int) Math.max(1, Math.round(figure.area.getHeight() / pitch));
        double[][] points = Section.lattice(
                figure.window(), (int) Math.max(1, Math.round(figure.area.getWidth() / pitch)), rows, 0, rows);
        double[][] velocity = within(section.plane, section.at(points).velocity());
        scale = Math.min(MOST_POINTS, LONGEST * pitch) / fast;
        Path2D arrows = new Path2D.Float();
        for (int i : Columns.rowsWhere(points[0].length, row -> Math.hypot(velocity[0][row], velocity[1][row]) > 0)) {
            arrows.append(
                    arrow(figure.toPage(points[0][i], points[1][i]), scale * velocity[0][i], -scale * velocity[1][i]),
                    false);
        }
        return pen -> {
            // The rim shows them on dark colours.
            pen.stroke(arrows, 0xFFFFFF, 0.8);
            pen.fill(arrows, Pen.INK);
        };
    }

    private static Shape arrow(Point2D middle, double right, double down) {
        double half = Math.hypot(right, down) / 2;
        double head = Math.min(6.5, 0.9 * half);
        double shaft = Math.min(0.6, 0.2 * head);
        Path2D outline = new Path2D.Float();
        outline.moveTo(half, 0);
        double[][] side = {{half - head, 0.42 * head}, {half - 0.85 * head, shaft}, {-half, shaft}};
        Arrays.stream(side).forEach(corner -> outline.lineTo(corner[0], corner[1]));
        IntStream.of(2, 1, 0).forEach(corner -> outline.lineTo(side[corner][0], -side[corner][1]));
        outline.closePath();
        return placed(outline, middle, right, down);
    }

    /** Turns a shape that points right into a direction, and moves it to a place. */
    static Shape placed(Shape shape, Point2D place, double right, double down) {
        AffineTransform transform = AffineTransform.getTranslateInstance(place.getX(), place.getY());
        transform.rotate(right, down);
        return transform.createTransformedShape(shape);
    }
}
