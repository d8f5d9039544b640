package org.pathline.geometry;

import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.pathline.numerics.Vectors;

/** A box along the axes. It may be flat, as a thin plate is. */
record Block(double[] min, double[] max) implements Shape {
    @Override
    public Foot foot(double[] point) {
        double[] nearest = IntStream.range(0, min.length)
                .mapToDouble(axis -> Math.max(min[axis], Math.min(max[axis], point[axis])))
                .toArray();
        double[] outwards = Vectors.minus(point, nearest);
        if (Vectors.length(outwards) > 0) {
            return new Foot(nearest, Vectors.unit(outwards), Vectors.length(outwards));
        }
        IntToDoubleFunction depth =
                face -> face % 2 == 0 ? point[face / 2] - min[face / 2] : max[face / 2] - point[face / 2];
        int face = IntStream.range(0, 2 * min.length)
                .boxed()
                .min(Comparator.comparingDouble(depth::applyAsDouble))
                .orElseThrow();
        outwards[face / 2] = face % 2 == 0 ? -1 : 1;
        return Foot.behind(point, outwards, -depth.applyAsDouble(face));
    }

    @Override
    public boolean blocks(double[] from, double[] to) {
        double enters = 0;
        double leaves = 1;
        for (int axis = 0; axis < min.length; axis++) {
            if (Math.max(from[axis], to[axis]) <= min[axis] || Math.min(from[axis], to[axis]) >= max[axis]) {
                return false;
            }
            double atMin = (min[axis] - from[axis]) / (to[axis] - from[axis]);
            double atMax = (max[axis] - from[axis]) / (to[axis] - from[axis]);
            enters = Math.max(enters, Math.min(atMin, atMax));
            leaves = Math.min(leaves, Math.max(atMin, atMax));
        }
        return enters <= leaves;
    }
}
