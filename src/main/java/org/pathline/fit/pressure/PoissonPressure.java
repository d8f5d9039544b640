package org.pathline.fit.pressure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pathline.field.FrameSamples;
import org.pathline.field.GradientRule;
import org.pathline.field.Support;
import org.pathline.field.VelocityField;
import org.pathline.field.VelocitySamples;
import org.pathline.field.grid.Nodes;
import org.pathline.field.grid.Spline;
import org.pathline.numerics.Columns;
import org.pathline.numerics.neighbours.KdTree;
import org.pathline.runtime.Workers;
import org.pathline.tracks.Box;

/**
 * The part of the pressure that needs no acceleration. In an incompressible flow its Laplacian is twice the density
 * times Q. Any solution of that will do, because the accelerations then only have to give the smooth rest.
 */
final class PoissonPressure {
    // No fit resolves Q on a finer scale.
    private static final int SAMPLES_A_NODE = 2;

    private PoissonPressure() {}

    static Spline of(VelocityField field, Support support, Workers workers) {
        int dimensions = support.points().length;
        Nodes nodes = Nodes.filling(Box.around(support.points()), support.reach().length / SAMPLES_A_NODE);
        double[][] points = nodes.points();
        int[] rows = nodes.around(support.points());
        double[][] gradient = field.evaluate(Columns.select(points, rows), GradientRule.PATCHES, workers)
                .gradient();
        double[] source = new double[rows.length];
        for (int entry = 0; entry < gradient.length; entry++) {
            double[] transposed = gradient[entry % dimensions * dimensions + entry / dimensions];
            for (int i = 0; i < rows.length; i++) {
                source[i] -= gradient[entry][i] * transposed[i];
            }
        }
        // An edge in the source would put fine detail into the rest.
        return Spline.withLaplacian(
                nodes, nodes.continued(Columns.placed(new double[][] {source}, rows, nodes.count())[0]));
    }

    /** What a known pressure leaves of some forces. */
    static FrameSamples rest(FrameSamples forces, Spline known, Workers workers) {
        VelocitySamples samples = forces.samples();
        double[][] gradient = Arrays.copyOf(known.gradientAndValue(samples.position(), workers), samples.dimensions());
        return forces.with(new VelocitySamples(
                samples.position(), Columns.plus(samples.velocity(), -1, gradient), samples.variance()));
    }

    /** Whether the rest differs less between neighbours than the forces do: whether Q has more signal than error. */
    static boolean helps(FrameSamples forces, FrameSamples rest) {
        KdTree tree = new KdTree(forces.position());
        int[] order = IntStream.range(0, tree.size()).map(tree::pointAt).toArray();

        return roughness(rest.samples().select(order))
                < roughness(forces.samples().select(order));
    }

    private static double roughness(VelocitySamples samples) {
        double sum = 0;
        for (int axis = 0; axis < samples.dimensions(); axis++) {
            double[] force = samples.velocity()[axis];
            double[] variance = samples.variance()[axis];
            for (int i = 1; i < force.length; i++) {
                sum += Math.pow(force[i] - force[i - 1], 2) / (variance[i] + variance[i - 1]);
            }
        }
        return sum;
    }
}
