package org.pathline.field;

import java.util.Arrays;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;

/**
 * A field at some points.
 *
 * @param velocity indexed [axis][point]
 * @param gradient du_i/dx_j, indexed [i * dimensions + j][point]
 */
public record FieldValues(double[][] velocity, double[][] gradient) {
    /** From a table that starts with the columns of the one, and then the other. */
    public static FieldValues of(double[][] table, int dimensions) {
        return new FieldValues(
                Arrays.copyOf(table, dimensions), Arrays.copyOfRange(table, dimensions, dimensions * (1 + dimensions)));
    }

    public static FieldValues unknown(int dimensions, int points) {
        return of(Columns.filled(dimensions * (1 + dimensions), points, Double.NaN), dimensions);
    }

    /** These values at some rows of a longer table, and NaN at the others. */
    public FieldValues placed(int[] rows, int size) {
        return new FieldValues(Columns.placed(velocity, rows, size), Columns.placed(gradient, rows, size));
    }

    /** The points that have a value. */
    public int[] knownRows() {
        return Columns.rowsWhere(velocity[0].length, i -> !Double.isNaN(velocity[0][i]));
    }

    public double[] divergence() {
        double[] sum = new double[velocity[0].length];
        for (int i = 0; i < velocity.length; i++) {
            RowOps.addScaled(sum, 1, gradient[i * velocity.length + i], 0, sum.length);
        }
        return sum;
    }

    /** The acceleration in a steady flow: the velocity's rate of change along itself. */
    public double[][] convection() {
        return derivativeAlong(velocity);
    }

    /** The gradient times a vector at each point. */
    public double[][] derivativeAlong(double[][] direction) {
        double[][] product = new double[velocity.length][velocity[0].length];
        for (int entry = 0; entry < gradient.length; entry++) {
            RowOps.addProduct(
                    product[entry / velocity.length],
                    direction[entry % velocity.length],
                    gradient[entry],
                    gradient[entry].length);
        }
        return product;
    }

    public static FieldValues zeros(int dimensions, int points) {
        return new FieldValues(new double[dimensions][points], new double[dimensions * dimensions][points]);
    }
}
