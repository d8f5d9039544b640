package org.pathline.figure;

import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pathline.analysis.Measurements;
import org.pathline.numerics.Columns;
import org.pathline.options.ValueType;
import org.pathline.pipeline.Reconstruction;
import org.pathline.trajectory.Verdict;

/** The measured particles near a plane, with a piece of each one's track. */
final class ParticleMarks {
    // More would hide each other.
    private static final int MOST = 5000;
    // A patch's radius is about three particle spacings.
    private static final double SLAB_IN_RADII = 0.6;

    private final Map<Integer, Path2D> trails = new TreeMap<>();
    private final Map<Integer, Path2D> dots = new TreeMap<>();
    private final double diameter;

    ParticleMarks(Section section, PlaneFigure figure, Colouring speeds) {
        Reconstruction flow = section.flow;
        int frame = flow.timeline().nearest(section.time);
        int reach = section.options.get(SliceOptions.TRAIL);
        List<Measurements> frames = Measurements.around(flow, frame, reach);
        List<double[][]> places = frames.stream()
                .map(other -> section.plane.coordinates(other.position()))
                .toList();
        Measurements now = frames.get(Math.min(frame, reach));
        double[][] here = places.get(Math.min(frame, reach));
        double slab = flow.dimensions() == 2
                ? Double.POSITIVE_INFINITY
                : section.options
                        .given(SliceOptions.SLAB)
                        .orElse(SLAB_IN_RADII * flow.header().patchRadius());
        int[] near = Columns.rowsWhere(
                now.size(),
                i -> Math.abs(here[2][i]) <= slab / 2 && figure.window().contains(Columns.row(here, i)));
        boolean byVerdict = section.options.get(SliceOptions.PARTICLES) == SliceOptions.Marks.VERDICT;
        diameter = Math.max(
                2.5,
                Math.min(
                        6,
                        0.2
                                * Math.sqrt(figure.area.getWidth()
                                        * figure.area.getHeight()
                                        / Math.min(MOST, near.length))));
        for (int i : Columns.select(near, Columns.spread(near.length, MOST))) {
            int rgb = byVerdict ? colourOf(now.verdict()[i]) : speeds.rgb(now.speed(i));
            Path2D trail = trails.computeIfAbsent(rgb, colour -> new Path2D.Float());
            List<Point2D> path = IntStream.range(0, frames.size())
                    .filter(k -> frames.get(k).rowOf(now.track()[i]) >= 0)
                    .mapToObj(k -> Columns.row(places.get(k), frames.get(k).rowOf(now.track()[i])))
                    .map(place -> figure.toPage(place[0], place[1]))
                    .toList();
            trail.moveTo(path.get(0).getX(), path.get(0).getY());
            path.forEach(point -> trail.lineTo(point.getX(), point.getY()));
            boolean stressed = byVerdict && now.verdict()[i].isOutlier();
            dots.computeIfAbsent(rgb, colour -> new Path2D.Float())
                    .append(dot(figure.toPage(here[0][i], here[1][i]), stressed ? 7 : diameter), false);
        }
    }

    static void explain(SliceOptions.Marks marks, Key key) {
        for (Verdict verdict : marks == SliceOptions.Marks.VERDICT ? Verdict.values() : new Verdict[0]) {
            key.add(
                    ValueType.nameOf(verdict).replace('-', ' '),
                    8,
                    (pen, at) -> pen.fill(dot(new Point2D.Double(at.getX() + 4, at.getY()), 8), colourOf(verdict)));
        }
    }

    /** The good ones have the least value, so they are drawn first. */
    static int colourOf(Verdict verdict) {
        return switch (verdict) {
            case GOOD -> Pen.INK;
            case TWIN -> 0x9A6A3A;
            case SPIKE -> 0xFF9500;
            case WRONG_LINK -> 0x30C850;
            case GHOST -> 0xE020D0;
            case IN_BODY -> 0x30D0E8;
        };
    }

    void draw(Pen pen) {
        trails.forEach((rgb, path) -> pen.stroke(path, rgb, diameter / 4));
        dots.forEach((rgb, path) -> {
            pen.stroke(path, 0xFFFFFF, diameter / 4);
            pen.fill(path, rgb);
        });
    }

    private static Shape dot(Point2D centre, double diameter) {
        return new Ellipse2D.Double(centre.getX() - diameter / 2, centre.getY() - diameter / 2, diameter, diameter);
    }
}
