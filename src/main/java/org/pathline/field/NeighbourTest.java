package org.pathline.field;

import java.util.Arrays;
import org.pathline.geometry.Bodies;
import org.pathline.numerics.Cholesky;
import org.pathline.numerics.Columns;
import org.pathline.numerics.KdTree;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Workers;

/**
 * How far each scattered velocity lies from what its neighbours predict, by a robust local linear fit. The distance
 * is measured in the neighbours' own scatter about that fit, so a sharp but real structure does not stand out.
 */
public final class NeighbourTest {
    private static final int NEIGHBOURS = 20;
    private static final int REWEIGHTINGS = 3;
    // The median of the absolute value of a standard normal.
    private static final double NORMAL_MEDIAN = 0.6745;

    private final double[][] position;
    private final double[][] velocity;
    private final int dimensions;
    private final double[][] residual;
    private final double[][] scatter;
    private final double[] leverage;

    private NeighbourTest(double[][] position, double[][] velocity) {
        this.position = position;
        this.velocity = velocity;
        dimensions = position.length;
        residual = new double[dimensions][position[0].length];
        scatter = new double[dimensions][position[0].length];
        leverage = new double[position[0].length];
    }

    /** Signed scores, in standard deviations, indexed [axis][sample]; all 0 if there are too few samples to tell. */
    public static double[][] scores(double[][] position, double[][] velocity, Bodies bodies, Workers workers) {
        NeighbourTest test = new NeighbourTest(position, velocity);
        if (position[0].length > NEIGHBOURS) {
            new KdTree(position, workers).forEachNeighbourhood(position, NEIGHBOURS + 1, workers, (nearest, sample) -> {
                test.compare(nearest, sample);
                if (!bodies.isEmpty()
                        && bodies.visible(Columns.row(position, sample), nearest.farthest(), position, nearest.points())
                                        .length
                                < nearest.count()) {
                    // Fluid behind a wall tells nothing of this sample.
                    test.leverage[sample] = Double.POSITIVE_INFINITY;
                }
            });
            test.normalise();
        }
        return test.residual;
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

    private void compare(KdTree.Nearest nearest, int sample) {
        // Rows: 1, the offsets, then the velocities.
        double[][] table = new double[1 + 2 * dimensions][NEIGHBOURS];
        double[][] misses = new double[dimensions][NEIGHBOURS];
        Arrays.fill(table[0], 1);
        for (int axis = 0; axis < dimensions; axis++) {
            for (int k = 0; k < NEIGHBOURS; k++) {
                int neighbour = nearest.point(k + 1) == sample ? nearest.point(0) : nearest.point(k + 1);
                table[1 + axis][k] = (position[axis][neighbour] - position[axis][sample]) / nearest.farthest();
                table[1 + dimensions + axis][k] = velocity[axis][neighbour] - velocity[axis][sample];
            }
            double median = Columns.median(table[1 + dimensions + axis]);
            for (int k = 0; k < NEIGHBOURS; k++) {
                misses[axis][k] = table[1 + dimensions + axis][k] - median;
            }
        }
        for (int pass = 0; pass < REWEIGHTINGS; pass++) {
            fit(table, weights(misses), misses, sample);
        }
        for (int axis = 0; axis < dimensions; axis++) {
            double[] sizes = misses[axis];
            Arrays.setAll(sizes, k -> Math.abs(sizes[k]));
            scatter[axis][sample] =
                    Columns.median(sizes) / NORMAL_MEDIAN * Math.sqrt(NEIGHBOURS / (NEIGHBOURS - 1.0 - dimensions));
        }
    }

    /** Geman and McClure's weights, which fall with the fourth power of a large miss. */
    private static double[] weights(double[][] misses) {
        double[] squared = new double[NEIGHBOURS];
        for (double[] axis : misses) {
            RowOps.addProduct(squared, axis, axis, NEIGHBOURS);
        }
        double scale = 9 * Columns.median(squared) + Double.MIN_NORMAL;
        for (int k = 0; k < NEIGHBOURS; k++) {
            double root = 1 / (1 + squared[k] / scale);
            squared[k] = root * root;
        }
        return squared;
    }

    private void fit(double[][] table, double[] weight, double[][] misses, int sample) {
        int unknowns = 1 + dimensions;
        double[][] normal = new double[unknowns][table.length];
        double[] weighted = new double[NEIGHBOURS];
        for (int i = 0; i < unknowns; i++) {
            RowOps.multiply(weighted, table[i], weight, NEIGHBOURS);
            for (int j = i; j < table.length; j++) {
                normal[i][j] = RowOps.dot(weighted, table[j], 0, NEIGHBOURS);
            }
            // Neighbours may lie in a plane.
            normal[i][i] += 1e-9;
        }
        Cholesky.factor(normal, unknowns, table.length);
        for (int axis = 0; axis < dimensions; axis++) {
            double[] plane = Columns.row(normal, unknowns + axis);
            Cholesky.backSubstitute(normal, plane);
            residual[axis][sample] = -plane[0];
            RowOps.setScaled(misses[axis], -1, table[unknowns + axis], NEIGHBOURS);
            RowOps.addCombination(misses[axis], plane, table, 0, unknowns, 0, NEIGHBOURS);
        }
        double[] centre = new double[unknowns];
        centre[0] = 1;
        Cholesky.forwardSubstitute(normal, centre);
        leverage[sample] = RowOps.dot(centre, centre, 0, unknowns);
    }
}
