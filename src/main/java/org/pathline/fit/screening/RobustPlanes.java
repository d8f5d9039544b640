package org.pathline.fit.screening;

import java.util.Arrays;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Medians;
import org.pathline.numerics.RowOps;

/**
 * Robust linear fits of velocity to position in a batch of neighbourhoods. The last index of every array is the
 * neighbourhood, so that each step is a long loop, which the JIT vectorises.
 */
final class RobustPlanes {
    private static final int REWEIGHTINGS = 3;
    // The median of the absolute value of a standard normal.
    private static final double NORMAL_MEDIAN = 0.6745;

    /** To be filled in; indexed [axis][neighbour][neighbourhood], as are the velocities. */
    final double[][][] offset;

    final double[][][] velocity;

    private final int dimensions;
    private final int neighbours;
    private final int batch;
    // The offsets, 1, then the velocities.
    private final double[][][] table;
    private final double[][][] miss;
    private final double[][] weight;
    private final double[][] scratch;
    // The normal equations beside their right-hand sides, which the solutions replace.
    private final double[][][] normal;

    RobustPlanes(int dimensions, int neighbours, int batch) {
        this.dimensions = dimensions;
        this.neighbours = neighbours;
        this.batch = batch;
        table = new double[2 * dimensions + 1][neighbours][batch];
        table[dimensions] = Columns.filled(neighbours, batch, 1);
        offset = Arrays.copyOf(table, dimensions);
        velocity = Arrays.copyOfRange(table, dimensions + 1, table.length);
        miss = new double[dimensions][neighbours][batch];
        weight = new double[neighbours][batch];
        scratch = new double[neighbours][batch];
        normal = new double[dimensions + 1][table.length][batch];
    }

    void fit() {
        for (int axis = 0; axis < dimensions; axis++) {
            double[] median = median(velocity[axis]);
            for (int k = 0; k < neighbours; k++) {
                RowOps.setScaled(miss[axis][k], -1, velocity[axis][k], batch);
                RowOps.addScaled(miss[axis][k], 1, median, 0, batch);
            }
        }
        for (int pass = 0; pass < REWEIGHTINGS; pass++) {
            weigh();
            accumulate();
            eliminate();
            for (int axis = 0; axis < dimensions; axis++) {
                substitute(dimensions + 1 + axis);
                measureMisses(axis);
            }
        }
    }

    /** The fitted velocity at offset 0. */
    double[] centre(int axis) {
        return normal[dimensions][dimensions + 1 + axis];
    }

    /** Its variance over that of a neighbour. */
    double[] leverage() {
        return normal[dimensions][dimensions];
    }

    /** The fit less the velocity, indexed [neighbour][neighbourhood]. */
    double[][] miss(int axis) {
        return miss[axis];
    }

    /** The standard deviation of the neighbours about the fit. */
    double[] scatter(int axis) {
        for (int k = 0; k < neighbours; k++) {
            RowOps.multiply(scratch[k], miss[axis][k], miss[axis][k], batch);
        }
        double[] scatter = Medians.sorting(scratch).clone();
        for (int i = 0; i < batch; i++) {
            scatter[i] = Math.sqrt(scatter[i] * neighbours / (neighbours - 1 - dimensions)) / NORMAL_MEDIAN;
        }
        return scatter;
    }

    private double[] median(double[][] values) {
        for (int k = 0; k < neighbours; k++) {
            System.arraycopy(values[k], 0, scratch[k], 0, batch);
        }
        return Medians.sorting(scratch);
    }

    private void weigh() {
        for (int k = 0; k < neighbours; k++) {
            Arrays.fill(weight[k], 0);
            for (double[][] axis : miss) {
                RowOps.addProduct(weight[k], axis[k], axis[k], batch);
            }
        }
        double[] median = median(weight);
        for (double[] squared : weight) {
            toWeights(squared, median);
        }
    }

    /** Geman and McClure's weights, which fall with the fourth power of a large miss. */
    private static void toWeights(double[] squared, double[] median) {
        for (int i = 0; i < squared.length; i++) {
            double root = 1 / (1 + squared[i] / (9 * median[i] + Double.MIN_NORMAL));
            squared[i] = root * root;
        }
    }

    private void accumulate() {
        for (int i = 0; i <= dimensions; i++) {
            for (int k = 0; k < neighbours; k++) {
                RowOps.multiply(scratch[k], table[i][k], weight[k], batch);
            }
            for (int j = i; j < table.length; j++) {
                // Neighbours may lie in a plane.
                Arrays.fill(normal[i][j], i == j ? 1e-9 : 0);
                RowOps.addProducts(normal[i][j], scratch, table[j]);
            }
        }
    }

    /** Gaussian elimination, which leaves one over each pivot on the diagonal. */
    private void eliminate() {
        double[] factor = scratch[0];
        for (int pivot = 0; pivot <= dimensions; pivot++) {
            double[] inverse = normal[pivot][pivot];
            Arrays.setAll(inverse, i -> 1 / inverse[i]);
            for (int i = pivot + 1; i <= dimensions; i++) {
                RowOps.multiply(factor, normal[pivot][i], inverse, batch);
                RowOps.scale(factor, -1, 0, batch);
                for (int j = i; j < table.length; j++) {
                    RowOps.addProduct(normal[i][j], factor, normal[pivot][j], batch);
                }
            }
        }
    }

    private void substitute(int side) {
        double[] negated = scratch[0];
        for (int i = dimensions; i >= 0; i--) {
            RowOps.multiply(normal[i][side], normal[i][side], normal[i][i], batch);
            RowOps.setScaled(negated, -1, normal[i][side], batch);
            for (int above = 0; above < i; above++) {
                RowOps.addProduct(normal[above][side], normal[above][i], negated, batch);
            }
        }
    }

    private void measureMisses(int axis) {
        for (int k = 0; k < neighbours; k++) {
            RowOps.setScaled(miss[axis][k], -1, velocity[axis][k], batch);
            for (int i = 0; i <= dimensions; i++) {
                RowOps.addProduct(miss[axis][k], normal[i][dimensions + 1 + axis], table[i][k], batch);
            }
        }
    }
}
