package org.pathline.field;

import org.pathline.geometry.Bodies;
import org.pathline.numerics.Columns;
import org.pathline.numerics.KdTree;
import org.pathline.numerics.NeighbourSweep;
import org.pathline.numerics.Workers;

/**
 * How far each scattered velocity lies from what its neighbours predict, by a robust local linear fit. The distance
 * is measured in the neighbours' own scatter about that fit, so a sharp but real structure does not stand out.
 */
public final class NeighbourTest {
    private static final int NEIGHBOURS = 20;
    private static final int BATCH = 128;

    private final double[][] position;
    private final double[][] velocity;
    private final Bodies bodies;
    private final KdTree tree;
    private final int dimensions;
    private final double[][] residual;
    private final double[][] scatter;
    private final double[] leverage;

    private NeighbourTest(double[][] position, double[][] velocity, KdTree tree, Bodies bodies) {
        this.position = position;
        this.velocity = velocity;
        this.bodies = bodies;
        this.tree = tree;
        dimensions = position.length;
        residual = new double[dimensions][position[0].length];
        scatter = new double[dimensions][position[0].length];
        leverage = new double[position[0].length];
    }

    /** Signed scores, in standard deviations, indexed [axis][sample]; all 0 if there are too few samples to tell. */
    public static double[][] scores(double[][] position, double[][] velocity, Bodies bodies, Workers workers) {
        int[] rows = new int[position[0].length];
        KdTree tree = KdTree.renumbering(position, rows, workers);
        NeighbourTest test =
                new NeighbourTest(Columns.select(position, rows), Columns.select(velocity, rows), tree, bodies);
        if (position[0].length > NEIGHBOURS) {
            workers.forRanges(position[0].length, test::compare);
            test.normalise();
        }
        return Columns.placed(test.residual, rows, rows.length);
    }

    private void normalise() {
        // Exact data scatter by rounding alone, and a departure this small harms no fit.
        double negligible = 1e-3 * Math.sqrt(Columns.spreadOf(velocity)) + 1e-9;
        for (int axis = 0; axis < dimensions; axis++) {
            // Twenty neighbours may agree by chance better than the noise allows.
            double least = Math.max(negligible, Columns.median(scatter[axis]));
            for (int i = 0; i < leverage.length; i++) {
                residual[axis][i] /= Math.max(least, scatter[axis][i]) * Math.sqrt(1 + leverage[i]);
            }
        }
    }

    private void compare(int from, int to) {
        NeighbourSweep nearest = new NeighbourSweep(tree, NEIGHBOURS + 1);
        RobustPlanes planes = new RobustPlanes(dimensions, NEIGHBOURS, Math.min(BATCH, to - from));
        for (int first = from; first < to; first += BATCH) {
            int count = Math.min(BATCH, to - first);
            for (int slot = 0; slot < count; slot++) {
                int sample = first + slot;
                gather(nearest.around(sample), sample, planes, slot);
            }
            planes.fit();
            record(planes, first, count);
        }
    }

    private void gather(KdTree.Nearest nearest, int sample, RobustPlanes planes, int slot) {
        double scale = 1 / nearest.farthest();
        for (int k = 0; k < NEIGHBOURS; k++) {
            int neighbour = nearest.point(k + 1) == sample ? nearest.point(0) : nearest.point(k + 1);
            for (int axis = 0; axis < dimensions; axis++) {
                planes.offset[axis][k][slot] = (position[axis][neighbour] - position[axis][sample]) * scale;
                planes.velocity[axis][k][slot] = velocity[axis][neighbour] - velocity[axis][sample];
            }
        }
        if (!bodies.isEmpty()
                && bodies.visible(Columns.row(position, sample), nearest.farthest(), position, nearest.points()).length
                        < nearest.count()) {
            // Fluid behind a wall tells nothing of this sample.
            leverage[sample] = Double.POSITIVE_INFINITY;
        }
    }

    private void record(RobustPlanes planes, int first, int count) {
        for (int axis = 0; axis < dimensions; axis++) {
            double[] spread = planes.scatter(axis);
            for (int slot = 0; slot < count; slot++) {
                residual[axis][first + slot] = -planes.centre(axis)[slot];
                scatter[axis][first + slot] = spread[slot];
            }
        }
        for (int slot = 0; slot < count; slot++) {
            leverage[first + slot] += planes.leverage()[slot];
        }
    }
}
