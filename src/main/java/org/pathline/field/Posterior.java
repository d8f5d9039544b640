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
        KernelRow row = new KernelRow(system.kernel, points);
        double[] change = varianceChange(covariances(points, row));
        double prior = row.atZero() + row.definiteShift;
        int places = points[0].length;
        double[][] byAxis = new double[dimensions][];
        Arrays.setAll(
                byAxis,
                i -> Arrays.stream(change, i * places, (i + 1) * places)
                        .map(part -> Math.max(0, prior + part))
                        .toArray());
        return byAxis;
    }

    /** The expected squared error of the whole gradient, averaged over the points, from short finite differences. */
    double gradientVariance(double[][] points) {
        double step = DIFFERENCE_STEP * Math.min(1, system.kernel.length());
        double[][] here = covariances(points, new KernelRow(system.kernel, points));
        double sum = 0;
        for (int axis = 0; axis < dimensions; axis++) {
            double[][] moved = Columns.copy(points);
            moved[axis] = Arrays.stream(points[axis]).map(x -> x + step).toArray();
            KernelRow row = new KernelRow(system.kernel, moved);
            double[][] difference = covariances(moved, row);
            for (int k = 0; k < difference.length; k++) {
                RowOps.addScaled(difference[k], -1, here[k], 0, here[k].length);
            }
            row.centreOn(points, 0);
            double prior = 2 * (dimensions * (row.atZero() - row.isotropic[0]) - row.radial[0] * step * step);
            sum += prior + Arrays.stream(varianceChange(difference)).sum() / points[0].length;
        }
        return Math.max(0, sum) / (step * step);
    }

    /** The covariance of each unknown, and then the weight of each constant, with each component at each point. */
    private double[][] covariances(double[][] points, KernelRow row) {
        int places = points[0].length;
        double[][] cross = new double[size + dimensions][dimensions * places];
        for (int n = 0; n < system.samples.size(); n++) {
            row.centreOn(system.samples.position(), n);
            for (int entry = 0; entry < dimensions * dimensions; entry++) {
                System.arraycopy(
                        row.block(entry / dimensions, entry % dimensions),
                        0,
                        cross[system.unknown(entry / dimensions, n)],
                        entry % dimensions * places,
                        places);
            }
        }
        for (int axis = 0; axis < dimensions; axis++) {
            Arrays.fill(cross[size + axis], axis * places, (axis + 1) * places, 1);
        }
        return cross;
    }

    /** Whitens covariances in place. The samples lower a variance, and what they leave of the constant raises it. */
    private double[] varianceChange(double[][] cross) {
        int width = cross[0].length;
        double[][] ofConstant = Arrays.copyOfRange(cross, size, size + dimensions);
        double[] change = new double[width];
        Cholesky.forwardSubstitute(system.rows, cross, size);
        for (int k = 0; k < size; k++) {
            RowOps.addProduct(change, cross[k], cross[k], width);
            for (int axis = 0; axis < dimensions; axis++) {
                RowOps.addScaled(ofConstant[axis], -system.rows[k][size + axis], cross[k], 0, width);
            }
        }
        RowOps.scale(change, -1, 0, width);
        Cholesky.forwardSubstitute(system.constantSystem, ofConstant, dimensions);
        for (double[] axis : ofConstant) {
            RowOps.addProduct(change, axis, axis, width);
        }
        return change;
    }
}
