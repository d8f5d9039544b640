package org.pathline.geometry;

import org.pathline.numerics.Vectors;

/** All that lies behind a plane, whose unit normal points into the fluid. */
record HalfSpace(double[] origin, double[] normal) implements Shape {
    @Override
    public Foot foot(double[] point) {
        return Foot.behind(point, normal, Vectors.dot(Vectors.minus(point, origin), normal));
    }

    @Override
    public boolean blocks(double[] from, double[] to) {
        return false;
    }
}
