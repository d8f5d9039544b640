package org.pathline.scene;

import java.util.List;
import java.util.stream.IntStream;
import org.pathline.numerics.Vectors;
import org.pathline.options.Options;
import org.pathline.tracks.Box;

/** A direction of view, with z upwards. Its three vectors point right, up and towards the eye. */
public record Camera(double[] right, double[] up, double[] eye) {
    // A box with a side below this share of its next is a sheet, which must not be seen edge on.
    private static final double THIN = 0.3;
    private static final List<List<Double>> FACING_SHEETS =
            List.of(List.of(-25.0, 18.0), List.of(-70.0, 18.0), List.of(-72.0, 52.0));

    /** Takes the azimuth and the elevation in degrees. */
    public static Camera of(List<Double> angles) {
        double azimuth = Math.toRadians(angles.get(0));
        double elevation = Math.toRadians(angles.get(1));
        double[] eye = {
            Math.cos(azimuth) * Math.cos(elevation), Math.sin(azimuth) * Math.cos(elevation), Math.sin(elevation)
        };
        double[] right = {-Math.sin(azimuth), Math.cos(azimuth), 0};
        return new Camera(right, Vectors.cross(eye, right), eye);
    }

    /** The angles from which a box shows its shape. */
    public static List<Double> anglesFor(Box box) {
        return IntStream.range(0, 3)
                .filter(axis -> box.side(axis) < THIN * Math.min(box.side((axis + 1) % 3), box.side((axis + 2) % 3)))
                .mapToObj(FACING_SHEETS::get)
                .findFirst()
                .orElse(Options.NONE.get(SceneOptions.VIEW));
    }

    /** The parts of a vector along the three. */
    double[] seen(double[] vector) {
        return new double[] {Vectors.dot(vector, right), Vectors.dot(vector, up), Vectors.dot(vector, eye)};
    }

    /** The length of a box's outline along a direction. */
    public static double extent(Box box, double[] direction) {
        return IntStream.range(0, 3)
                .mapToDouble(axis -> Math.abs(direction[axis]) * box.side(axis))
                .sum();
    }
}
