package org.pathline.scene;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.figure.Ticks;
import org.pathline.figure.Typeface;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.tracks.Box;

/** The box round a scene, with ticks along the three of its edges that lie outermost as a camera sees them. */
public final class Ruler {
    private static final double TICK = 6;
    private static final double LINE = 16;

    private final List<double[]> ends = new ArrayList<>();
    private final List<double[]> endsInFront = new ArrayList<>();
    private final List<Label> labels = new ArrayList<>();

    /** A line of text, and the place of its middle. */
    public record Label(String text, double[] place) {}

    /** Takes the points of lettering in a unit of length. */
    public Ruler(Box box, String unit, Camera camera, double zoom) {
        for (int axis = 0; axis < 3; axis++) {
            double[] along = Columns.identity(3)[axis];
            double foreshortened = Vectors.length(Vectors.across(along, camera.eye()));
            double[] side = Vectors.unit(Vectors.cross(along, camera.eye()));
            // Below the box, or else to its left.
            double[] seen = camera.seen(side);
            double[] outwards = Vectors.times(seen[1] + 0.2 * seen[0] > 0 ? -1 : 1, side);
            List<double[]> starts = starts(box, axis);
            double[] nearest =
                    Collections.max(starts, Comparator.comparingDouble(corner -> Vectors.dot(corner, camera.eye())));
            for (double[] start : starts) {
                (Arrays.equals(start, nearest) ? endsInFront : ends)
                        .addAll(List.of(start, Vectors.plus(start, box.side(axis), along)));
            }
            double points = zoom * foreshortened * box.side(axis);
            if (points > 2 * LINE) {
                double[] start =
                        Collections.max(starts, Comparator.comparingDouble(corner -> Vectors.dot(corner, outwards)));
                // The ends stay bare, or two axes would write into the same corner.
                double bare = 0.5 * LINE / points * box.side(axis);
                Ticks ticks = Ticks.of(box.min()[axis] + bare, box.max()[axis] - bare, points / 60);
                addScale(
                        ticks,
                        "xyz".substring(axis, axis + 1),
                        unit,
                        new Edge(
                                start,
                                axis,
                                box.centre()[axis],
                                Vectors.times(1 / zoom, outwards),
                                camera.seen(outwards)));
            }
        }
    }

    /** An edge along an axis, with the step of one point outwards from it, and that direction on the screen. */
    private record Edge(double[] start, int axis, double middle, double[] outwards, double[] onScreen) {
        double[] at(double value, double points) {
            double[] place = start.clone();
            place[axis] = value;
            return Vectors.plus(place, points, outwards);
        }

        /** How far a text of some width reaches from its middle, in the direction of the edge. */
        double reach(double width) {
            return (Math.abs(onScreen[0]) * width + Math.abs(onScreen[1]) * LINE) / 2;
        }
    }

    private static List<double[]> starts(Box box, int axis) {
        return IntStream.range(0, 8)
                .filter(corner -> (corner >> axis & 1) == 0)
                .mapToObj(corner -> IntStream.range(0, 3)
                        .mapToDouble(k -> (corner >> k & 1) == 0 ? box.min()[k] : box.max()[k])
                        .toArray())
                .toList();
    }

    private void addScale(Ticks ticks, String name, String unit, Edge edge) {
        ticks.forEach((value, label) -> {
            ends.addAll(List.of(edge.at(value, 0), edge.at(value, TICK)));
            labels.add(new Label(label, edge.at(value, TICK + 3 + edge.reach(Typeface.width(label)))));
        });
        String title = ticks.title(name, unit);
        labels.add(new Label(
                title,
                edge.at(edge.middle, TICK + 10 + 2 * edge.reach(ticks.widest()) + edge.reach(Typeface.width(title)))));
    }

    /** The edges and the ticks. They have no values, which draws them grey. */
    public Mesh lines() {
        return mesh(Stream.concat(ends.stream(), endsInFront.stream()).toList());
    }

    /** The same without the edges that would cross the scene. */
    Mesh linesBehind() {
        return mesh(ends);
    }

    private static Mesh mesh(List<double[]> pairs) {
        return new Mesh(
                Columns.ofRows(pairs, 3),
                2,
                Columns.allRows(pairs.size()),
                Columns.filled(1, pairs.size(), Double.NaN)[0]);
    }

    public List<Label> labels() {
        return labels;
    }
}
