package org.pathline.field;

import org.pathline.numerics.RowOps;

/**
 * A field at some points.
 *
 * @param velocity indexed [axis][point]
 * @param gradient du_i/dx_j, indexed [i * dimensions + j][point]
 */
public record FieldValues(double[][] velocity, double[][] gradient) {
    public double[] divergence() {
        double[] sum = new double[velocity[0].length];
        for (int i = 0; i < velocity.length; i++) {
            RowOps.addScaled(sum, 1, gradient[i * velocity.length + i], 0, sum.length);
        }
        return sum;
    }

    public static FieldValues zeros(int dimensions, int points) {
        return new FieldValues(new double[dimensions][points], new double[dimensions * dimensions][points]);
    }
}
