package org.pathline.geometry;

/** A solid, in the input's units. Points on its surface count as fluid. */
interface Shape {
    /** The nearest point of the surface. */
    Foot foot(double[] point);

    /** That of its foot. */
    default double distance(double[] point) {
        return foot(point).distance();
    }

    /** In radians. */
    default double normalError() {
        return 0;
    }

    /** Whether the straight line between two points of the fluid passes through the solid. */
    boolean blocks(double[] from, double[] to);
}
