package org.pathline.field;

/**
 * Writes rows of the covariance between the velocity at a centre and at many points. A row runs over each point's
 * components in turn. The points are repeated to match, so that the loops can write straight into it.
 */
abstract class KernelRows {
    final KernelProfile profile;
    final int dimensions;
    /** Its addition to A makes the kernel positive definite in the unit ball. */
    final double definiteShift;

    final KernelPoints seen;
    /** For each column: 1 under its own component and 0 under the others. */
    final double[][] isComponent;
    /** For each column, its point's coordinate on the axis of its component. */
    final double[] own;
    /** Room for the centre in hand. */
    final double[] centre = new double[3];

    /** @param padding the number of further columns, whose values mean nothing */
    KernelRows(FlowKernel kernel, double[][] points, int padding) {
        dimensions = points.length;
        profile = KernelProfile.of(kernel, dimensions);
        double squaredLength = profile.isotropic().squaredLength();
        definiteShift = kernel.order() > 0
                ? 0
                : 8 * kernel.amplitude() * dimensions * Math.sqrt(squaredLength * (squaredLength + 4));
        int columns = dimensions * points[0].length + padding;
        double[][] repeated = new double[dimensions][];
        isComponent = new double[][] {new double[columns], new double[columns], new double[columns]};
        own = new double[columns];
        for (int axis = 0; axis < dimensions; axis++) {
            repeated[axis] = new double[columns];
            spread(points[axis], axis, repeated[axis]);
        }
        seen = new KernelPoints(profile, repeated);
    }

    /** The prior variance of one component. */
    double variance() {
        return profile.isotropic().at(0) + definiteShift;
    }

    /**
     * Writes a row for each component at the centre, from {@code first} on, and their columns from an index on. The
     * rows are those of a Cholesky workspace, whose slack may be written to.
     */
    abstract void write(double[][] centres, int index, double[][] rows, int first, int from);

    private void spread(double[] coordinate, int axis, double[] repeated) {
        for (int point = 0; point < coordinate.length; point++) {
            int first = dimensions * point;
            repeated[first] = coordinate[point];
            repeated[first + 1] = coordinate[point];
            repeated[first + dimensions - 1] = coordinate[point];
            own[first + axis] = coordinate[point];
            isComponent[axis][first + axis] = 1;
        }
    }
}
