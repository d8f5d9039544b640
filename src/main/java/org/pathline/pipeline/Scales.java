package org.pathline.pipeline;

import java.util.Optional;
import org.pathline.geometry.Bodies;
import org.pathline.geometry.Geometry;
import org.pathline.geometry.Mask;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.tracks.Box;
import org.pathline.tracks.Tracks;

/**
 * What lengths and times are divided by inside the pipeline, so that their units cannot change a result.
 *
 * @param origin the centre of the data
 * @param length their diagonal
 * @param epoch the time of the first frame
 * @param step the typical time between frames
 */
public record Scales(double[] origin, double length, double epoch, double step) {
    public static Scales of(Tracks tracks) {
        Box box = tracks.bounds();
        return new Scales(
                box.centre(),
                box.diagonal(),
                tracks.timeline().time()[0],
                tracks.timeline().typicalStep());
    }

    /** Internal: bodies that answer in these scales. */
    public Geometry place(Bodies.Description bodies, Optional<Mask> mask) {
        Geometry geometry = bodies.place(mask, origin, length, speed());
        return time -> geometry.at(epoch + time * step);
    }

    public double speed() {
        return length / step;
    }

    public double timeInside(double time) {
        return (time - epoch) / step;
    }

    public double[][] inside(double[][] points) {
        double[][] inside = Columns.zeros(origin.length, points[0].length);
        for (int axis = 0; axis < origin.length; axis++) {
            for (int i = 0; i < inside[axis].length; i++) {
                inside[axis][i] = (points[axis][i] - origin[axis]) / length;
            }
        }
        return inside;
    }

    public double[][] outside(double[][] points) {
        double[][] outside = Columns.scaled(points, length);
        for (int axis = 0; axis < origin.length; axis++) {
            RowOps.add(outside[axis], origin[axis]);
        }
        return outside;
    }
}
