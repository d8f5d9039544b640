package org.pathline.figure;

import java.awt.Point;
import java.awt.Polygon;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.pathline.numerics.Vectors;

/** Evenly spaced lines along the velocity within a plane. Each ends where it would enter a cell that has one. */
final class Streamlines {
    private static final double POINTS_A_SAMPLE = 3;
    private static final double STEP = 2;
    private static final int MOST_STEPS = 1500;
    private static final Shape HEAD = new Polygon(new int[] {4, -3, -3}, new int[] {0, 3, -3}, 3);

    private final Rectangle2D area;
    private final int columns;
    private final int rows;
    private final double[][] velocity;
    private final double separation;
    private final Set<Point> taken = new HashSet<>();
    private final Path2D lines = new Path2D.Float();
    private final Path2D heads = new Path2D.Float();

    Streamlines(Section section, PlaneFigure figure, Arrows arrows, int coarseness) {
        area = figure.area;
        double pitch = Math.max(POINTS_A_SAMPLE, coarseness);
        columns = 2 + (int) (area.getWidth() / pitch);
        rows = 2 + (int) (area.getHeight() / pitch);
        velocity = arrows.within(
                section.plane,
                section.at(Section.lattice(figure.window(), columns, rows, 0, rows))
                        .velocity());
        separation = Math.max(area.getWidth(), area.getHeight()) / section.options.get(SliceOptions.STREAMLINES) / 1.5;
        for (double y = separation / 2; y < area.getHeight(); y += separation) {
            for (double x = separation / 2; x < area.getWidth(); x += separation) {
                begin(new double[] {x, y});
            }
        }
    }

    void draw(Pen pen) {
        pen.stroke(lines, Pen.INK, 0.8);
        pen.fill(heads, Pen.INK);
    }

    private void begin(double[] seed) {
        if (taken.contains(cell(seed))) {
            return;
        }
        Set<Point> own = new HashSet<>(Set.of(cell(seed)));
        List<double[]> line = follow(seed, -STEP, own);
        Collections.reverse(line);
        line.add(seed);
        line.addAll(follow(seed, STEP, own));
        if (STEP * line.size() > 3 * separation) {
            taken.addAll(own);
            lines.moveTo(area.getX() + line.get(0)[0], area.getY() + line.get(0)[1]);
            line.forEach(point -> lines.lineTo(area.getX() + point[0], area.getY() + point[1]));
            double[] middle = line.get(line.size() / 2);
            double[] along = direction(middle);
            heads.append(
                    Arrows.placed(
                            HEAD,
                            new Point2D.Double(area.getX() + middle[0], area.getY() + middle[1]),
                            along[0],
                            along[1]),
                    false);
        }
    }

    /** By the midpoint rule, in points from the window's top left corner. */
    private List<double[]> follow(double[] seed, double step, Set<Point> own) {
        List<double[]> line = new ArrayList<>();
        double[] at = seed;
        while (line.size() < MOST_STEPS) {
            double[] first = direction(at);
            double[] next = Vectors.plus(at, step, direction(Vectors.plus(at, step / 2, first)));
            // It turns back at a point of rest, and is NaN outside the data.
            if (!(Vectors.dot(first, direction(next)) > 0)
                    || (!cell(next).equals(cell(at)) && (taken.contains(cell(next)) || !own.add(cell(next))))) {
                break;
            }
            line.add(next);
            at = next;
        }
        return line;
    }

    private Point cell(double[] point) {
        return new Point((int) (point[0] / separation), (int) (point[1] / separation));
    }

    private double[] direction(double[] point) {
        double x = point[0] / area.getWidth() * columns - 0.5;
        double y = point[1] / area.getHeight() * rows - 0.5;
        if (!(x >= 0 && y >= 0 && x < columns - 1 && y < rows - 1)) {
            return new double[] {Double.NaN, Double.NaN};
        }
        double[] sum = new double[2];
        for (int corner = 0; corner < 4; corner++) {
            int column = (int) x + (corner & 1);
            int row = (int) y + (corner >> 1);
            double weight = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
            sum[0] += weight * velocity[0][row * columns + column];
            sum[1] -= weight * velocity[1][row * columns + column];
        }
        return Vectors.times(1 / Vectors.length(sum), sum);
    }
}
