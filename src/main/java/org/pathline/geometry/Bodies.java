package org.pathline.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.tracks.Box;
import org.pathline.tracks.InputException;

/** The solids of a flow at one time, asked about in coordinates without units. */
public final class Bodies {
    public static final Bodies NONE = new Bodies(List.of(), new double[0], 1, 1);

    // A point this near to a wall lies on it.
    private static final double ON_WALL = 1e-9;
    // Of the extent of the data. It allows for the rounding in a table of motions.
    private static final double UNMOVED = 1e-5;

    private final List<Body> bodies;
    private final double[] origin;
    private final double length;
    private final double speed;

    /**
     * What the user said of the bodies. A mask is the last of them.
     *
     * @param shapes separated by semicolons; empty for none
     * @param wall holds for the mask and for each shape that has none of its own, as does the velocity
     * @param motions of those that move; null in results from before format version 8
     */
    public record Description(String shapes, boolean masked, Wall wall, double[] velocity, List<Motion> motions) {
        public Description {
            motions = Objects.requireNonNullElse(motions, List.of());
        }

        /** The bodies at the input's times, in coordinates that have an origin, and units of length and speed. */
        public Geometry place(Optional<Mask> mask, double[] origin, double length, double speed) {
            List<Body> named = Arrays.stream(shapes.split(";", -1))
                    .filter(text -> !text.isBlank())
                    .map(text -> Body.parse(text, wall, velocity))
                    .toList();
            check(named.size() + (mask.isPresent() ? 1 : 0), mask);
            Geometry moving = time -> {
                List<Body> all = new ArrayList<>(named);
                mask.ifPresent(voxels -> all.add(voxels.at(time, wall, velocity)));
                motions.forEach(motion -> all.set(motion.body() - 1, motion.apply(all.get(motion.body() - 1), time)));
                return new Bodies(all, origin, length, speed);
            };
            if (!motions.isEmpty() || mask.filter(Mask::moves).isPresent()) {
                return moving;
            }
            Bodies fixed = moving.at(0);
            return time -> fixed;
        }

        private void check(int count, Optional<Mask> mask) {
            for (Motion motion : motions) {
                if (motion.body() > count) {
                    throw new InputException("--motion moves body " + motion.body() + ", but --bodies and --mask give "
                            + count + ". They count from 1, and the mask comes last.");
                }
            }
            if (wall == Wall.NO_SLIP && mask.filter(Mask::moves).isPresent()) {
                throw new InputException("The frames of a mask do not show how its walls slide. Give --wall "
                        + "no-penetration, or a mask of one frame and its --motion.");
            }
        }
    }

    /** A place on a wall, with what the wall imposes there, and the error of its normal in radians. */
    public record Contact(int body, Foot foot, Wall wall, double[] velocity, double normalError) {}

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
        double least = Double.POSITIVE_INFINITY;
        for (int index = 0; index < count(); index++) {
            least = Math.min(least, distance(index, point));
        }
        return least;
    }

    /** To the wall of one body. */
    public double distance(int index, double[] point) {
        return bodies.get(index).shape().distance(outside(point)) / length;
    }

    /** Whether a body lies between two points of the fluid. */
    public boolean blocks(double[] from, double[] to) {
        return bodies.stream().anyMatch(body -> body.shape().blocks(outside(from), outside(to)));
    }

    public int count() {
        return bodies.size();
    }

    /** The nearest place on one body, lifted just into the fluid. Bodies count from 0. */
    public Contact contact(int index, double[] point) {
        Body body = bodies.get(index);
        Foot foot = body.shape().foot(outside(point));
        return new Contact(
                index,
                new Foot(
                        Vectors.plus(inside(foot.point()), ON_WALL, foot.normal()),
                        foot.normal(),
                        foot.distance() / length),
                body.wall(),
                Vectors.times(1 / speed, body.velocity().apply(foot)),
                body.shape().normalError());
    }

    /** That of each body; places that another body covers are left out. */
    public List<Contact> contacts(double[] point) {
        return IntStream.range(0, count())
                .mapToObj(index -> contact(index, point))
                .filter(contact -> bodies.size() == 1 || !contains(contact.foot.point()))
                .toList();
    }

    /** The body whose wall is nearest; there must be one. */
    public int nearest(double[] point) {
        int nearest = 0;
        for (int index = 1; index < count(); index++) {
            nearest = distance(index, point) < distance(nearest, point) ? index : nearest;
        }
        return nearest;
    }

    /** The point that a body's moments are taken about. */
    public double[] pivot(int index) {
        return inside(bodies.get(index).pivot());
    }

    /** Whether the same bodies at another time have the same walls, as seen from the corners and middles of a box. */
    @SuppressWarnings("ReferenceEquality") // Bodies that do not move are one object.
    boolean coincide(Bodies later, Box box) {
        return this == later
                || (IntStream.range(0, count())
                                .allMatch(index -> !(bodies.get(index).shape() instanceof VoxelShape voxels)
                                        || voxels.hasVoxelsOf(
                                                later.bodies.get(index).shape()))
                        && Arrays.stream(Columns.transpose(box.lattice(3)))
                                .allMatch(point -> IntStream.range(0, count())
                                        .allMatch(
                                                index -> Math.abs(distance(index, point) - later.distance(index, point))
                                                        < UNMOVED * box.diagonal())));
    }

    /** The same solids, asked about in the input's own units. */
    public Bodies unscaled() {
        return new Bodies(bodies, new double[origin.length], 1, 1);
    }

    /** The same solids, imposing nothing. */
    public Bodies free() {
        return new Bodies(
                bodies.stream()
                        .map(body -> new Body(body.shape(), body.pivot(), Wall.FREE, body.velocity()))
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

    private double[] inside(double[] point) {
        return Vectors.times(1 / length, Vectors.minus(point, origin));
    }
}
