package org.pathline.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;

/** The solids of a flow at one time, asked about in coordinates without units. */
public final class Bodies {
    public static final Bodies NONE = new Bodies(List.of(), new double[0], 1, 1);

    // A point this near to a wall lies on it.
    private static final double ON_WALL = 1e-9;

    private final List<Body> bodies;
    private final double[] origin;
    private final double length;
    private final double speed;

    /**
     * What the user said of the bodies.
     *
     * @param shapes separated by semicolons; empty for none
     * @param wall holds for the mask and for each shape that has none of its own, as does the velocity
     */
    public record Description(String shapes, boolean masked, Wall wall, double[] velocity) {
        /** The bodies in coordinates that have an origin, and units of length and speed. */
        public Geometry place(Optional<Mask> mask, double[] origin, double length, double speed) {
            Stream<Body> named = Arrays.stream(shapes.split(";", -1))
                    .filter(text -> !text.isBlank())
                    .map(text -> Body.parse(text, wall, velocity));
            Bodies fixed = new Bodies(
                    Stream.concat(named, mask.stream().map(shape -> new Body(shape, wall, velocity)))
                            .toList(),
                    origin,
                    length,
                    speed);
            return time -> fixed;
        }
    }

    /** A place on a wall, with what the wall imposes there. */
    public record Contact(Foot foot, Wall wall, double[] velocity) {}

    private Bodies(List<Body> bodies, double[] origin, double length, double speed) {
        this.bodies = bodies;
        this.origin = origin;
        this.length = length;
        this.speed = speed;
    }

    public boolean isEmpty() {
        return bodies.isEmpty();
    }

    public boolean contains(double[] point) {
        return !isEmpty() && distance(point) < -ON_WALL;
    }

    /** To the nearest wall; negative inside a body, and infinite if there is none. */
    public double distance(double[] point) {
        return bodies.stream()
                .mapToDouble(body -> body.shape().foot(outside(point)).distance() / length)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Whether a body lies between two points of the fluid. */
    public boolean blocks(double[] from, double[] to) {
        return bodies.stream().anyMatch(body -> body.shape().blocks(outside(from), outside(to)));
    }

    /** The nearest place on each body, lifted just into the fluid; places that another body covers are left out. */
    public List<Contact> contacts(double[] point) {
        return bodies.stream()
                .map(body -> {
                    Foot foot = body.shape().foot(outside(point));
                    double[] place = Vectors.plus(
                            Vectors.times(1 / length, Vectors.minus(foot.point(), origin)), ON_WALL, foot.normal());
                    return new Contact(
                            new Foot(place, foot.normal(), foot.distance() / length),
                            body.wall(),
                            Vectors.times(1 / speed, body.velocity()));
                })
                .filter(contact -> bodies.size() == 1 || !contains(contact.foot.point()))
                .toList();
    }

    /** The same solids, imposing nothing. */
    public Bodies free() {
        return new Bodies(
                bodies.stream()
                        .map(body -> new Body(body.shape(), Wall.FREE, body.velocity()))
                        .toList(),
                origin,
                length,
                speed);
    }

    /** Those rows of some points that a place can see; all lie within a radius of it. */
    public int[] visible(double[] place, double radius, double[][] points, int[] rows) {
        return isEmpty() || distance(place) > radius
                ? rows
                : Arrays.stream(rows)
                        .filter(row -> !blocks(place, Columns.row(points, row)))
                        .toArray();
    }

    private double[] outside(double[] point) {
        return Vectors.plus(origin, length, point);
    }
}
