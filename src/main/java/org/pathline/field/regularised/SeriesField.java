package org.pathline.field.regularised;

import java.util.Arrays;
import org.pathline.field.FieldValues;
import org.pathline.field.Precision;
import org.pathline.field.patch.LocalField;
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
        RowOps.addProducts(values[dimensions], Columns.plus(points, -1, inside), values);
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

    /** High powers cancel, so they need a byte more than most numbers. */
    @Override
    public SeriesField compact() {
        return new SeriesField(degree, Precision.cut(coefficients, Precision.SINGLE + 1));
    }

    private static double[][] intoBall(double[][] points) {
        double[] divisor = Columns.squaredLengths(points);
        for (int n = 0; n < divisor.length; n++) {
            divisor[n] = Math.sqrt(Math.max(1, divisor[n]));
        }
        double[][] inside = Columns.copy(points);
        for (double[] coordinate : inside) {
            RowOps.divide(coordinate, divisor);
        }
        return inside;
    }
}
