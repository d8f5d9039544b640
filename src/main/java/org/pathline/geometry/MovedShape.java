package org.pathline.geometry;

/** A shape that is no longer where it was given. */
record MovedShape(Shape given, Pose pose) implements Shape {
    @Override
    public Foot foot(double[] point) {
        Foot foot = given.foot(pose.given(point));
        return new Foot(pose.placed(foot.point()), pose.turned(foot.normal()), foot.distance());
    }

    @Override
    public double distance(double[] point) {
        return given.distance(pose.given(point));
    }

    @Override
    public double normalError() {
        return given.normalError();
    }

    @Override
    public boolean blocks(double[] from, double[] to) {
        return given.blocks(pose.given(from), pose.given(to));
    }
}
