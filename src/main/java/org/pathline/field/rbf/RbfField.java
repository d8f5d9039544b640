package org.pathline.field.rbf;

import org.pathline.field.FieldValues;
import org.pathline.field.patch.LocalField;
import org.pathline.numerics.rbf.GaussianMonomials;

/**
 * A velocity field in the span of an RBF-QR basis.
 *
 * @param coefficients indexed [axis][term]
 */
public record RbfField(GaussianMonomials terms, double[][] coefficients) implements LocalField {
    @Override
    public FieldValues evaluate(double[][] points) {
        int dimensions = points.length;
        double[][] gradient = new double[dimensions * dimensions][];
        for (int j = 0; j < dimensions; j++) {
            double[][] slopes = terms.combine(coefficients, points, j);
            for (int i = 0; i < dimensions; i++) {
                gradient[i * dimensions + j] = slopes[i];
            }
        }
        return new FieldValues(terms.combine(coefficients, points), gradient);
    }
}
