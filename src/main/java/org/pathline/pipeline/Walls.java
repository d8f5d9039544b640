package org.pathline.pipeline;

import java.util.List;
import org.pathline.geometry.Bodies;
import org.pathline.geometry.Foot;
import org.pathline.numerics.Vectors;

/** Internal: the walls of a flow at one time, in the input's units. Those of bodies that have not moved are equal. */
public record Walls(Bodies bodies, Scales scales) {
    /** The nearest place on each wall within a distance of a point of the fluid. */
    public List<Foot> near(double[] point, double distance) {
        double[] inside = Vectors.times(1 / scales.length(), Vectors.minus(point, scales.origin()));
        return bodies.contains(inside)
                ? List.of()
                : bodies.contacts(inside).stream()
                        .map(Bodies.Contact::foot)
                        .map(foot -> new Foot(
                                Vectors.plus(scales.origin(), scales.length(), foot.point()),
                                foot.normal(),
                                foot.distance() * scales.length()))
                        .filter(foot -> foot.distance() <= distance)
                        .toList();
    }
}
