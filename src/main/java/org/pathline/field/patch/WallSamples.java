package org.pathline.field.patch;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pathline.field.VelocitySamples;
import org.pathline.geometry.Bodies;
import org.pathline.geometry.Wall;
import org.pathline.numerics.Columns;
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

    /** Fits a patch under the conditions. Along a wall that allows slip, a first fit tells how the fluid slides. */
    LocalField fit(PatchFitter fitter, VelocitySamples local) {
        if (contacts.isEmpty()) {
            return fitter.fit(local, ball.radius(), VelocitySamples.none(local.dimensions()));
        }
        List<Bodies.Contact> held = contacts.stream()
                .filter(contact -> contact.wall() == Wall.NO_SLIP)
                .toList();
        LocalField field =
                fitter.fit(local, ball.radius(), samples(held, i -> held.get(i).velocity()));
        if (held.size() == contacts.size()) {
            return field;
        }
        double[][] free = field.velocity(table(contacts, i -> local(contacts.get(i))));
        return fitter.fit(local, ball.radius(), samples(contacts, i -> {
            Bodies.Contact contact = contacts.get(i);
            double[] slip = Vectors.across(
                    Vectors.minus(Columns.row(free, i), contact.velocity()),
                    contact.foot().normal());
            return Vectors.plus(contact.velocity(), contact.wall() == Wall.NO_SLIP ? 0 : 1, slip);
        }));
    }

    private VelocitySamples samples(List<Bodies.Contact> chosen, IntFunction<double[]> velocity) {
        return new VelocitySamples(
                table(chosen, i -> local(chosen.get(i))),
                table(chosen, velocity),
                new double[ball.centre().length][chosen.size()]);
    }

    private double[] local(Bodies.Contact contact) {
        return Vectors.times(1 / ball.radius(), Vectors.minus(contact.foot().point(), ball.centre()));
    }

    private double[][] table(List<Bodies.Contact> chosen, IntFunction<double[]> row) {
        return Columns.ofRows(IntStream.range(0, chosen.size()).mapToObj(row).toList(), ball.centre().length);
    }

    private static double distance(Bodies.Contact contact, double[] point) {
        return Vectors.length(Vectors.minus(contact.foot().point(), point));
    }
}
