package org.pathline.field;

import java.util.Arrays;
import org.pathline.numerics.Columns;

/** What a {@link KernelSystem} leaves uncertain at any points of the unit ball. */
final class Posterior {
    private static final double DIFFERENCE_STEP = 0.02;

    private final KernelSystem system;
    private final int dimensions;

    Posterior(KernelSystem system) {
        this.system = system;
        dimensions = system.dimensions;
    }

    /** The variance of the fitted velocity's error, indexed [axis][point]. */
    double[][] variance(double[][] points) {
        double prior =
                KernelProfile.of(system.kernel, dimensions).isotropic().at(0) + system.kernel.definiteShift(dimensions);
        return system.byAxis(Arrays.stream(explained(covariances(points), width(points), 1))
                .map(known -> Math.max(0, prior - known))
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
                    - dimensions
                            * Columns.mean(explained(Columns.plus(covariances(moved), -1, here), width(points), 0));
        }
        return Math.max(0, sum) / squared;
    }

    /** Of each unknown with each point's components. */
    private double[][] covariances(double[][] points) {
        return new KernelRows(system.kernel, points).covariance(system.samples.position());
    }

    private int width(double[][] points) {
        return dimensions * points[0].length;
    }

    /**
     * How much the samples lower the variance of each column, less what they leave of the constant's.
     *
     * @param ofConstant how much a column holds of its own component's constant
     */
    private double[] explained(double[][] cross, int width, double ofConstant) {
        double[][] products = system.covariance.whitenedProducts(cross, width);
        for (int column = 0; column < width; column++) {
            products[column % dimensions][column] -= ofConstant;
        }
        return system.unexplained(products);
    }
}
