package org.pathline.geometry;

import org.pathline.numerics.Vectors;

/**
 * A sphere or an endless cylinder.
 *
 * @param axis of unit length; zero for a sphere
 * @param hollow whether the fluid is inside, as in a pipe
 */
record Round(double[] centre, double[] axis, double radius, boolean hollow) implements Shape {
    // The chord between two points on the wall dips into the solid, but they are neighbours all the same.
    private static final double BLOCKING_CORE = 0.9;

    @Override
    public Foot foot(double[] point) {
        double[] outwards = radial(point);
        double side = hollow ? -1 : 1;
        return Foot.behind(
                point, Vectors.times(side, Vectors.unit(outwards)), side * (Vectors.length(outwards) - radius));
    }

    @Override
    public boolean blocks(double[] from, double[] to) {
        double[] start = radial(from);
        double[] step = Vectors.minus(radial(to), start);
        double nearest = Math.max(0, Math.min(1, -Vectors.dot(start, step) / Vectors.dot(step, step)));
        return !hollow && Vectors.length(Vectors.plus(start, nearest, step)) < BLOCKING_CORE * radius;
    }

    private double[] radial(double[] point) {
        return Vectors.across(Vectors.minus(point, centre), axis);
    }
}
