package org.pathline.field;

import java.util.Arrays;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Monomials;
import org.pathline.numerics.RowOps;

/**
 * The gradient of a polynomial. Beyond the unit ball no prior holds its high powers down, so there the field is that
 * of the nearest point of the ball.
 *
 * @param coefficients of its {@link Monomials}
 */
public record SeriesField(int degree, double[] coefficients) implements LocalField {
    @Override
    public double[][] withPotential(double[][] points) {
        int dimensions = points.length;
        Monomials monomials = Monomials.in(dimensions);
        double[][] inside = intoBall(points);
        double[][] values = monomials.evaluate(
                Columns.beside(monomials.slopes(coefficients, degree), new double[][] {coefficients}), degree, inside);
        if (inside != points) {
            RowOps.addProducts(values[dimensions], Columns.plus(points, -1, inside), values);
        }
        return values;
    }

    @Override
    public FieldValues evaluate(double[][] points) {
        Monomials monomials = Monomials.in(points.length);
        double[][] first = monomials.slopes(coefficients, degree);
        double[][] second = Arrays.stream(first)
                .flatMap(slope -> Arrays.stream(monomials.slopes(slope, degree - 1)))
                .toArray(double[][]::new);
        return FieldValues.of(
                monomials.evaluate(Columns.beside(first, second), degree, intoBall(points)), points.length);
    }

    /** The same array if all lie in it. */
    private static double[][] intoBall(double[][] points) {
        double[] squared = Columns.squaredLengths(points);
        double[][] inside = points;
        for (int n = 0; n < squared.length; n++) {
            if (squared[n] > 1) {
                inside = inside == points ? Columns.copy(points) : inside;
                for (double[] coordinate : inside) {
                    coordinate[n] /= Math.sqrt(squared[n]);
                }
            }
        }
        return inside;
    }
}
