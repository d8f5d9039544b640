package org.pathline.geometry;

import org.pathline.numerics.Vectors;

/**
 * The point of a wall that is nearest to some other point.
 *
 * @param normal of unit length, into the fluid
 * @param distance of the other point; negative inside the solid
 */
public record Foot(double[] point, double[] normal, double distance) {
    /** The foot that lies a distance behind a point, along the normal. */
    static Foot behind(double[] point, double[] normal, double distance) {
        return new Foot(Vectors.plus(point, -distance, normal), normal, distance);
    }
}
