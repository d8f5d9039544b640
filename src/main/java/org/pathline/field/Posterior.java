package org.pathline.field;

import java.util.Arrays;
import org.pathline.numerics.Cholesky;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;

/** What a {@link KernelSystem} leaves uncertain at any points of the unit ball. */
final class Posterior {
    private static final double DIFFERENCE_STEP = 0.02;

    private final KernelSystem system;
    private final int dimensions;
    private final int size;

    Posterior(KernelSystem system) {
        this.system = system;
        dimensions = system.dimensions;
        size = system.size;
    }

    /** The variance of the fitted velocity's error, indexed [axis][point]. */
    double[][] variance(double[][] points) {
        double prior = KernelLoops.FASTEST.rows(system.kernel, points).variance();
        return system.byAxis(Arrays.stream(varianceChange(covariances(points), width(points)))
                .map(change -> Math.max(0, prior + change))
                .toArray());
    }

    /** The expected squared error of the whole gradient, averaged over the points, from short finite differences. */
    double gradientVariance(double[][] points) {
        double step = DIFFERENCE_STEP * Math.min(1, system.kernel.length());
        double[][] here = covariances(points);
        KernelProfile profile = KernelProfile.of(system.kernel, dimensions);
        double squared = step * step;
        double prior = 2
                * (dimensions * (profile.isotropic().at(0) - profile.isotropic().at(squared))
                        - profile.radial().at(squared) * squared);
        double sum = 0;
        for (int axis = 0; axis < dimensions; axis++) {
            double[][] moved = Columns.copy(points);
            moved[axis] = Arrays.stream(points[axis]).map(x -> x + step).toArray();
            sum += prior
                    + dimensions
                            * Columns.mean(varianceChange(Columns.plus(covariances(moved), -1, here), width(points)));
        }
        return Math.max(0, sum) / squared;
    }

    /** The covariance of each unknown, and then the weight of each constant, with each point's components. */
    private double[][] covariances(double[][] points) {
        double[][] cross = Cholesky.workspace(size + dimensions, width(points));
        KernelRows covariance = KernelLoops.FASTEST.rows(system.kernel, points);
        for (int n = 0; n < system.samples.size(); n++) {
            covariance.write(system.samples.position(), n, cross, dimensions * n, 0);
        }
        for (int column = 0; column < width(points); column++) {
            cross[size + column % dimensions][column] = 1;
        }
        return cross;
    }

    private int width(double[][] points) {
        return dimensions * points[0].length;
    }

    /** Whitens covariances in place. The samples lower a variance, and what they leave of the constant raises it. */
    private double[] varianceChange(double[][] cross, int width) {
        double[][] ofConstant = Arrays.copyOfRange(cross, size, size + dimensions);
        double[] change = new double[width];
        Cholesky.forwardSubstitute(system.rows, cross, size, width);
        for (int k = 0; k < size; k++) {
            RowOps.addProduct(change, cross[k], cross[k], width);
            for (int axis = 0; axis < dimensions; axis++) {
                RowOps.addScaled(ofConstant[axis], -system.rows[k][size + axis], cross[k], 0, width);
            }
        }
        RowOps.scale(change, -1, 0, width);
        Cholesky.forwardSubstitute(system.constantSystem, ofConstant, dimensions, width);
        for (double[] axis : ofConstant) {
            RowOps.addProduct(change, axis, axis, width);
        }
        return change;
    }
}
