package org.pathline.figure;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.options.ValueType;
import org.pathline.tracks.Box;

/**
 * A plane through a flow, with two coordinates on it. One that is normal to an axis has the flow's own.
 *
 * @param text as a user writes it
 * @param names of its two coordinates
 */
public record Plane(String text, double[] origin, double[] right, double[] up, List<String> names) {
    public static final ValueType<Plane> TYPE = ValueType.of(
            "AXIS=X or POINT,NORMAL", "a plane such as y=1.5, or a point and a normal as six numbers", Plane::parse);

    private static final List<String> AXES = List.of("x", "y", "z");

    public static Plane normalTo(int axis, double position) {
        int first = axis == 0 ? 1 : 0;
        int second = axis == 2 ? 1 : 2;
        double[][] unit = Columns.identity(3);
        return new Plane(
                AXES.get(axis) + "=" + position,
                Vectors.times(position, unit[axis]),
                unit[first],
                unit[second],
                List.of(AXES.get(first), AXES.get(second)));
    }

    /** Its first coordinate runs level, from the point. */
    public static Plane through(double[] point, double[] normal) {
        if (!(Vectors.length(normal) > 0)) {
            throw new IllegalArgumentException("no normal");
        }
        if (normal[0] == 0 && normal[1] == 0) {
            return normalTo(2, point[2]);
        }
        double[] right = Vectors.unit(new double[] {-normal[1], normal[0], 0});
        boolean upright = normal[2] == 0;
        return new Plane(
                Stream.of(point, normal)
                        .flatMapToDouble(Arrays::stream)
                        .mapToObj(String::valueOf)
                        .collect(Collectors.joining(",")),
                upright ? new double[] {point[0], point[1], 0} : point,
                right,
                Vectors.cross(Vectors.unit(normal), right),
                List.of("r", upright ? "z" : "s"));
    }

    /** The one that shows most of a box. */
    public static Plane widestOf(Box box) {
        if (box.min().length == 2) {
            return normalTo(2, 0);
        }
        // Among sides that are about equal, z comes first.
        int axis = IntStream.of(2, 1, 0)
                .reduce((best, other) -> box.side(other) < 0.9 * box.side(best) ? other : best)
                .orElseThrow();
        return normalTo(axis, rounded(box.centre()[axis], box.side(axis)));
    }

    /** A value without the digits that are below a thousandth of some range. */
    public static double rounded(double value, double range) {
        return BigDecimal.valueOf(value)
                .setScale(range > 0 ? 3 - (int) Math.round(Math.log10(range)) : 16, RoundingMode.HALF_EVEN)
                .doubleValue();
    }

    private static Plane parse(String text) {
        if (text.matches("(?i)[xyz]\\s*=.*")) {
            return normalTo(
                    AXES.indexOf(text.substring(0, 1).toLowerCase(Locale.ROOT)),
                    ValueType.NUMBER
                            .parse()
                            .apply(text.substring(text.indexOf('=') + 1).strip()));
        }
        double[] numbers =
                ValueType.NUMBER.list("", ",").where("", list -> list.size() == 6).parse().apply(text).stream()
                        .mapToDouble(number -> number)
                        .toArray();
        return through(Arrays.copyOf(numbers, 3), Arrays.copyOfRange(numbers, 3, 6));
    }

    /** The axis that it is normal to, if it was given so. */
    public OptionalInt axis() {
        return IntStream.range(0, 3)
                .filter(axis -> text.startsWith(AXES.get(axis)))
                .findFirst();
    }

    /** The places in a flow of some coordinates on the plane. Both are indexed [axis][point]. */
    public double[][] places(double[][] onPlane, int dimensions) {
        double[][] places = new double[dimensions][onPlane[0].length];
        IntStream.range(0, dimensions)
                .forEach(axis -> Arrays.setAll(
                        places[axis], i -> origin[axis] + onPlane[0][i] * right[axis] + onPlane[1][i] * up[axis]));
        return places;
    }

    /** The two coordinates of some places, and their distances from the plane. */
    public double[][] coordinates(double[][] places) {
        double[][] parts = components(places);
        double[] shift = Columns.row(components(Columns.ofRows(List.of(origin), 3)), 0);
        Arrays.setAll(
                parts, k -> Arrays.stream(parts[k]).map(part -> part - shift[k]).toArray());
        return parts;
    }

    /** The parts of some vectors along its two coordinates and its normal. */
    double[][] components(double[][] vectors) {
        return Stream.of(right, up, Vectors.cross(right, up))
                .map(direction -> IntStream.range(0, vectors[0].length)
                        .mapToDouble(i -> direction[0] * vectors[0][i]
                                + direction[1] * vectors[1][i]
                                + (vectors.length == 3 ? direction[2] * vectors[2][i] : 0))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The range of those three coordinates in a box. */
    public Box extentOf(Box box) {
        double[][] corners = new double[box.min().length][8];
        IntStream.range(0, corners.length)
                .forEach(axis -> Arrays.setAll(
                        corners[axis], corner -> (corner >> axis & 1) == 0 ? box.min()[axis] : box.max()[axis]));
        return Box.around(coordinates(corners));
    }

    /** The part of it that lies before a box. */
    public Box windowOn(Box box) {
        Box extent = extentOf(box);
        return new Box(Arrays.copyOf(extent.min(), 2), Arrays.copyOf(extent.max(), 2));
    }

    String caption(String unit) {
        Function<double[], String> tuple = vector -> Arrays.stream(vector)
                .mapToObj(part -> Typeface.number(Math.abs(part) < 1e-12 * Vectors.length(vector) ? 0 : part, 3))
                .collect(Collectors.joining(", ", "(", ")"));
        return axis().isPresent()
                ? text.charAt(0) + " = " + Typeface.number(origin[axis().getAsInt()], 6) + " " + unit
                : "through " + tuple.apply(origin) + " " + unit + ", normal " + tuple.apply(Vectors.cross(right, up));
    }

    @Override
    public String toString() {
        return text;
    }
}
