package org.pathline.field.patch;

import java.util.List;
import java.util.stream.IntStream;
import org.pathline.field.VelocitySamples;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;

/** Fits one patch. Safe to call from several threads. */
public interface PatchFitter {
    /**
     * Fits samples whose positions are scaled into the unit ball; their velocities are left as they are.
     *
     * @param radius the length that the positions were divided by
     * @param walls velocities that the field must take, scaled in the same way
     */
    LocalField fit(VelocitySamples samples, double radius, VelocitySamples walls);

    /**
     * The same where the fluid may slide along some of the walls. Unless a fitter can hold one component alone, a first
     * fit tells how it slides.
     *
     * @param normals indexed [axis][wall]; zero where the fluid sticks
     */
    default LocalField fitSliding(VelocitySamples samples, double radius, VelocitySamples walls, double[][] normals) {
        double[] sliding = Columns.squaredLengths(normals);
        LocalField first =
                fit(samples, radius, walls.select(Columns.rowsWhere(sliding.length, wall -> sliding[wall] == 0)));
        double[][] slip = Columns.plus(first.velocity(walls.position()), -1, walls.velocity());
        List<double[]> along = IntStream.range(0, sliding.length)
                .mapToObj(wall -> Vectors.times(
                        sliding[wall], Vectors.across(Columns.row(slip, wall), Columns.row(normals, wall))))
                .toList();
        double[][] velocity = Columns.plus(walls.velocity(), 1, Columns.ofRows(along, normals.length));
        return fit(samples, radius, new VelocitySamples(walls.position(), velocity, walls.variance()));
    }

    /** How the fitted patches are blended. */
    default Taper taper() {
        return Taper.WENDLAND;
    }
}
