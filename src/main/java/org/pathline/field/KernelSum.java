package org.pathline.field;

/**
 * Sums the columns of a {@link FlowKernel} at many points. It does what {@link KernelRow} could, in half the passes
 * over memory, because carrying particles by a field is much of the work.
 */
final class KernelSum {
    private KernelSum() {}

    /** A w + B (x.w) x over the centres; all tables are indexed [axis][point]. */
    static double[][] velocity(FlowKernel kernel, double[][] centres, double[][] weights, double[][] points) {
        int count = points[0].length;
        double[][] velocity = new double[points.length][count];
        double[] squared = new double[count];
        double[] along = new double[count];
        double[] power = new double[count];
        KernelProfile profile = new KernelProfile(kernel, points.length);
        for (int n = 0; n < centres[0].length; n++) {
            inPlane(points[0], points[1], centres[0][n], centres[1][n], weights[0][n], weights[1][n], squared, along);
            if (points.length == 3) {
                addDepth(points[2], centres[2][n], weights[2][n], squared, along);
            }
            profile.power(squared, power);
            coefficients(power, profile.atZero, profile.growth, profile.radialAtZero, squared, along);
            for (int axis = 0; axis < points.length; axis++) {
                add(velocity[axis], weights[axis][n], squared, along, points[axis], centres[axis][n]);
            }
        }
        return velocity;
    }

    private static void inPlane(
            double[] x,
            double[] y,
            double centreX,
            double centreY,
            double weightX,
            double weightY,
            double[] squared,
            double[] along) {
        for (int j = 0; j < x.length; j++) {
            double offsetX = x[j] - centreX;
            double offsetY = y[j] - centreY;
            squared[j] = Math.fma(offsetY, offsetY, offsetX * offsetX);
            along[j] = Math.fma(offsetY, weightY, offsetX * weightX);
        }
    }

    private static void addDepth(double[] z, double centre, double weight, double[] squared, double[] along) {
        for (int j = 0; j < z.length; j++) {
            double offset = z[j] - centre;
            squared[j] = Math.fma(offset, offset, squared[j]);
            along[j] = Math.fma(offset, weight, along[j]);
        }
    }

    /** Turns s into A, and x.w into B (x.w). */
    private static void coefficients(
            double[] power, double atZero, double growth, double radial, double[] squared, double[] along) {
        for (int j = 0; j < power.length; j++) {
            squared[j] = power[j] * Math.fma(growth, squared[j], atZero);
            along[j] *= radial * power[j];
        }
    }

    private static void add(
            double[] sum, double weight, double[] isotropic, double[] radialAlong, double[] x, double centre) {
        for (int j = 0; j < sum.length; j++) {
            sum[j] = Math.fma(weight, isotropic[j], Math.fma(radialAlong[j], x[j] - centre, sum[j]));
        }
    }
}
