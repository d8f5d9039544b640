package org.pathline.field.patch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pathline.field.VelocitySamples;
import org.pathline.geometry.Bodies;
import org.pathline.geometry.Wall;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;

/** The places at which one patch meets the conditions of nearby walls. */
final class WallSamples {
    // In radii, for planar data and for volumes: about as fine as the samples.
    private static final double[] SPACING = {0.08, 0.22};
    private static final double FARTHEST = 1.2;

    private final Ball ball;
    private final List<Bodies.Contact> contacts = new ArrayList<>();

    /** Drops the patch's samples on to the walls, and thins them out. */
    WallSamples(Ball ball, double[][] points, int[] members, Bodies bodies) {
        this.ball = ball;
        if (bodies.distance(ball.centre()) > ball.radius()) {
            return;
        }
        double spacing = SPACING[points.length - 2] * ball.radius();
        for (int member : members) {
            for (Bodies.Contact contact : bodies.contacts(Columns.row(points, member))) {
                if (contact.wall() != Wall.FREE
                        && distance(contact, ball.centre()) < FARTHEST * ball.radius()
                        && contacts.stream()
                                .allMatch(
                                        other -> distance(other, contact.foot().point()) > spacing)
                        && !bodies.blocks(ball.centre(), contact.foot().point())) {
                    contacts.add(contact);
                }
            }
        }
    }

    /** Fits a patch under the conditions. */
    LocalField fit(PatchFitter fitter, VelocitySamples local) {
        VelocitySamples walls = new VelocitySamples(
                table(contact -> Vectors.times(
                        1 / ball.radius(), Vectors.minus(contact.foot().point(), ball.centre()))),
                table(Bodies.Contact::velocity),
                table(contact -> variance(contact, local)));
        return contacts.stream().allMatch(contact -> contact.wall() == Wall.NO_SLIP)
                ? fitter.fit(local, ball.radius(), walls)
                : fitter.fitSliding(
                        local,
                        ball.radius(),
                        walls,
                        table(contact -> Vectors.times(
                                contact.wall() == Wall.NO_SLIP ? 0 : 1,
                                contact.foot().normal())));
    }

    /** Fluid that slides along a wall seems to cross it, if the normal is off. */
    private static double[] variance(Bodies.Contact contact, VelocitySamples local) {
        double[] variance = new double[local.dimensions()];
        if (contact.wall() == Wall.NO_PENETRATION && contact.normalError() > 0) {
            double[][] slip = Columns.copy(local.velocity());
            IntStream.range(0, slip.length).forEach(axis -> RowOps.add(slip[axis], -contact.velocity()[axis]));
            Arrays.fill(variance, Math.pow(contact.normalError(), 2) * Columns.mean(Columns.squaredLengths(slip)));
        }
        return variance;
    }

    private double[][] table(Function<Bodies.Contact, double[]> row) {
        return Columns.ofRows(contacts.stream().map(row).toList(), ball.centre().length);
    }

    private static double distance(Bodies.Contact contact, double[] point) {
        return Vectors.length(Vectors.minus(contact.foot().point(), point));
    }
}
