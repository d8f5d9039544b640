package org.pathline.field.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;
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
        double[][] growth = system.kernel.stretch().squaredGrowth();
        double[][] variance = system.byAxis(explained(covariances(points), width(points), 1));
        for (int axis = 0; axis < dimensions; axis++) {
            double own = prior * growth[axis][axis];
            double[] known = variance[axis];
            Arrays.setAll(known, point -> Math.max(0, own - known[point]));
        }
        return variance;
    }

    /** The expected squared error of the whole gradient, averaged over the points, from short finite differences. */
    double gradientVariance(double[][] points) {
        double step = DIFFERENCE_STEP * Math.min(1, system.kernel.length());
        double[][] here = covariances(points);
        double sum = 0;
        for (int axis = 0; axis < dimensions; axis++) {
            double[][] moved = Columns.copy(points);
            moved[axis] = Arrays.stream(points[axis]).map(x -> x + step).toArray();
            sum += priorChange(axis, step)
                    - dimensions
                            * Columns.mean(explained(Columns.plus(covariances(moved), -1, here), width(points), 0));
        }
        return Math.max(0, sum) / (step * step);
    }

    /** The expected squared change of the velocity over a step along an axis, before any sample is known. */
    private double priorChange(int axis, double step) {
        double[][] offset = Columns.zeros(dimensions, 1);
        offset[axis][0] = step;
        KernelProfile profile = KernelProfile.of(system.kernel, dimensions);
        double s = Columns.squaredLengths(system.kernel.stretch().shrunk(offset))[0];
        double[][] growth = system.kernel.stretch().squaredGrowth();
        double trace =
                IntStream.range(0, dimensions).mapToDouble(i -> growth[i][i]).sum();
        return 2
                * (trace * (profile.isotropic().at(0) - profile.isotropic().at(s))
                        - profile.radial().at(s) * step * step);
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
