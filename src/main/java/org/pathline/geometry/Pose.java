package org.pathline.geometry;

import java.util.Arrays;
import org.pathline.numerics.Vectors;

/**
 * Where a rigid motion has taken a body. A planar one turns about z.
 *
 * @param pivot the point of the body, as it was given, that it turns about
 * @param rotation the axis times the angle; it has three components even in a plane
 */
record Pose(double[] pivot, double[] shift, double[] rotation) {
    /** Where a point of the given body is now. */
    double[] placed(double[] given) {
        return Vectors.plus(Vectors.plus(pivot, 1, shift), 1, turned(Vectors.minus(given, pivot)));
    }

    /** The reverse. */
    double[] given(double[] placed) {
        return Vectors.plus(
                pivot, 1, turned(Vectors.minus(placed, Vectors.plus(pivot, 1, shift)), -Vectors.length(rotation)));
    }

    double[] turned(double[] vector) {
        return turned(vector, Vectors.length(rotation));
    }

    /** Rodrigues' formula. */
    private double[] turned(double[] vector, double angle) {
        if (angle == 0) {
            return vector;
        }
        double[] axis = Vectors.unit(rotation);
        double[] whole = Arrays.copyOf(vector, 3);
        double[] across = Vectors.plus(whole, Math.cos(angle) - 1, Vectors.across(whole, axis));
        return Arrays.copyOf(Vectors.plus(across, Math.sin(angle), Vectors.cross(axis, whole)), vector.length);
    }
}
