package org.pathline.field.regularised;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pathline.field.kernel.FlowKernel;
import org.pathline.field.kernel.KernelLoops;
import org.pathline.numerics.Cholesky;
import org.pathline.numerics.Columns;
import org.pathline.numerics.DefiniteSystem;
import org.pathline.numerics.Monomials;
import org.pathline.numerics.PolynomialMoments;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.RowSystem;
import org.pathline.numerics.Vectors;
import org.pathline.numerics.rbf.ReferencePoints;

/**
 * A curl-free {@link FlowKernel}, projected on the gradients of polynomials in the unit ball. Like the kernel's fit, it
 * assumes nothing of a constant gradient. Variances are those of one component of the field, averaged over the ball.
 *
 * @param precision of all coefficients but the constant
 * @param variances what each term beyond the linear ones adds to those before it
 * @param remainder the variance that lies in higher degrees
 */
record SeriesPrior(int degree, double[][] precision, double[] variances, double remainder) {
    private static final int PLACES = 150;
    // A smaller share of the whole variance is lost to rounding.
    private static final double RESOLVED = 1e-10;

    /** For rising degrees from 2, as far as rounding allows. */
    static List<SeriesPrior> of(FlowKernel kernel, int dimensions) {
        double[][] places = ReferencePoints.inUnitBall(dimensions, PLACES);
        double[][] basis = gradients(places);
        int size = basis.length;
        int values = basis[0].length;
        // With the factor U of their Gram matrix, the coefficients c have the orthonormal coordinates Uc.
        double[][] toCoordinates = RowOps.times(basis, Columns.transpose(basis), size);
        Cholesky.factor(toCoordinates, size, size);
        Cholesky.forwardSubstitute(toCoordinates, basis, size, values);
        // Those are sums over the places, and means are wanted.
        double[][] covariance = covariance(kernel.scaled(1.0 / values), places);
        double[][] projected = RowOps.times(RowOps.times(basis, covariance, values), Columns.transpose(basis), size);

        double whole = trace(covariance, values);
        List<SeriesPrior> priors = new ArrayList<>();
        for (int degree = 2; degree <= Monomials.HIGHEST_DEGREE; degree++) {
            int terms = Monomials.in(dimensions).count(degree) - 1;
            double remainder = whole - trace(projected, terms);
            double[][] factor = upperRows(projected, dimensions, dimensions, terms);
            if (!(remainder > RESOLVED * Math.abs(whole)) || !Cholesky.factor(factor, factor.length, factor.length)) {
                break;
            }
            double[][] whitening =
                    Columns.scaled(upperRows(toCoordinates, dimensions, 0, terms), Math.pow(values, -0.5));
            Cholesky.forwardSubstitute(factor, whitening, factor.length, terms);
            double[] variances = new double[factor.length];
            Arrays.setAll(variances, term -> factor[term][term] * factor[term][term]);
            priors.add(new SeriesPrior(
                    degree, RowOps.times(Columns.transpose(whitening), whitening, terms), variances, remainder));
        }
        return priors;
    }

    /** The posterior mean under a multiple of this prior; empty if rounding spoils the system. */
    Optional<SeriesField> fit(PolynomialMoments moments, double amplitude) {
        int size = precision.length;
        RowSystem system = new RowSystem(size, 1);
        for (int row = 0; row < size; row++) {
            RowOps.setScaled(system.rows()[row], 1 / amplitude, precision[row], size);
            system.set(row, size, 0);
        }
        moments.addTo(system.rows());
        if (!system.factor()) {
            return Optional.empty();
        }
        double[] solution = system.side(0);
        Cholesky.backSubstitute(system.rows(), solution);
        double[] coefficients = new double[size + 1];
        System.arraycopy(solution, 0, coefficients, 1, size);
        return Optional.of(new SeriesField(degree, coefficients));
    }

    /**
     * MacKay's step towards the most likely amplitude: a fit's squared size under the prior, over the number of terms
     * that its samples decide. That number is the one for evenly spread samples of the same total weight.
     */
    double amplitudeFactor(SeriesField fitted, double amplitude, double weight) {
        double[] free = Arrays.copyOfRange(fitted.coefficients(), 1, 1 + precision.length);
        double decided = 0;
        for (double variance : variances) {
            decided += 1 - 1 / (1 + amplitude * weight * variance);
        }
        // The prior counts as a few terms that confirm it, as in the kernel's fit.
        return (2 + Vectors.dot(free, RowOps.times(free, precision, free.length)) / amplitude) / (2 + decided);
    }

    /** A row for each term but the constant, with each place's components in turn. */
    private static double[][] gradients(double[][] places) {
        Monomials monomials = Monomials.in(places.length);
        int degree = Monomials.HIGHEST_DEGREE;
        return Arrays.stream(Columns.identity(monomials.count(degree)))
                .skip(1)
                .map(term -> monomials.evaluate(monomials.slopes(term, degree), degree, places))
                .map(gradient -> Columns.flatten(Columns.transpose(gradient)))
                .toArray(double[][]::new);
    }

    private static double[][] covariance(FlowKernel kernel, double[][] places) {
        DefiniteSystem upper = KernelLoops.FASTEST.covariance(kernel, places, DefiniteSystem.LEADING_SIDES);
        double[][] full = Columns.zeros(places.length * PLACES, places.length * PLACES);
        for (int i = 0; i < full.length; i++) {
            for (int j = i; j < full.length; j++) {
                full[i][j] = upper.get(i, j);
                full[j][i] = full[i][j];
            }
        }
        return full;
    }

    private static double trace(double[][] matrix, int size) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += matrix[i][i];
        }
        return sum;
    }

    /** A block of a matrix's upper triangle, whose rows and columns have the same end. */
    private static double[][] upperRows(double[][] matrix, int firstRow, int firstColumn, int end) {
        double[][] block = Columns.zeros(end - firstRow, end - firstColumn);
        for (int row = firstRow; row < end; row++) {
            System.arraycopy(matrix[row], row, block[row - firstRow], row - firstColumn, end - row);
        }
        return block;
    }
}
