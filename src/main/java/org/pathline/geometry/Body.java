package org.pathline.geometry;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.options.ValueType;
import org.pathline.tracks.Box;
import org.pathline.tracks.InputException;

/**
 * A solid at one time, in the input's units.
 *
 * @param pivot its first point, which rotations and moments are taken about
 * @param velocity that of its surface
 */
record Body(Shape shape, double[] pivot, Wall wall, Function<Foot, double[]> velocity) {
    private static final String FORMS = "plane:POINT,NORMAL; box:CORNER,CORNER; sphere:CENTRE,RADIUS; cylinder:POINT,"
            + "AXIS,RADIUS; pipe:POINT,AXIS,RADIUS";

    /** Reads {@code shape:numbers[:wall[:velocity]]}. */
    static Body parse(String text, Wall wall, double[] velocity) {
        String[] parts = text.strip().split("\\s*:\\s*", -1);
        int dimensions = velocity.length;
        try {
            double[] own = parts.length > 3 ? numbers(parts[3]) : velocity;
            if (parts.length < 2 || parts.length > 4 || own.length != dimensions) {
                throw new IllegalArgumentException();
            }
            return new Body(
                    shape(parts[0].toLowerCase(Locale.ROOT), numbers(parts[1]), dimensions),
                    Arrays.copyOf(numbers(parts[1]), dimensions),
                    parts.length > 2 ? ValueType.choice(Wall.class).parse().apply(parts[2]) : wall,
                    foot -> own);
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    "'" + text + "' is no body in " + dimensions + " dimensions. The forms are " + FORMS
                            + ". Each may end in :WALL or :WALL:VELOCITY.",
                    e);
        }
    }

    private static Shape shape(String kind, double[] numbers, int dimensions) {
        boolean tube = dimensions == 3 && (kind.equals("cylinder") || kind.equals("pipe"));
        boolean round = !kind.equals("plane") && !kind.equals("box");
        if (numbers.length != (round && !tube ? 1 : 2) * dimensions + (round ? 1 : 0)) {
            throw new IllegalArgumentException();
        }
        double[] first = Arrays.copyOf(numbers, dimensions);
        double[] second = Arrays.copyOfRange(numbers, dimensions, 2 * dimensions);
        return switch (kind) {
            case "plane" -> new HalfSpace(first, direction(second));
            case "box" -> {
                Box box = Box.around(Columns.transpose(new double[][] {first, second}));
                yield new Block(box.min(), box.max());
            }
            case "sphere", "circle", "cylinder", "pipe" ->
                new Round(
                        first,
                        tube ? direction(second) : new double[dimensions],
                        ValueType.POSITIVE.parse().apply(String.valueOf(numbers[numbers.length - 1])),
                        kind.equals("pipe"));
            default -> throw new IllegalArgumentException();
        };
    }

    private static double[] direction(double[] vector) {
        return Optional.of(vector)
                .filter(given -> Vectors.length(given) > 0)
                .map(Vectors::unit)
                .orElseThrow(IllegalArgumentException::new);
    }

    private static double[] numbers(String text) {
        return ValueType.NUMBER.list("", ",").parse().apply(text).stream()
                .mapToDouble(x -> x)
                .toArray();
    }
}
