package org.pathline.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathline.Flows;
import org.pathline.numerics.rbf.ReferencePoints;

class MonomialsTest {

    /** Saved results depend on this order. */
    @Test
    void termsGoByDegreeAndThenByFallingPowers() {
        assertThat(Columns.row(Monomials.in(2).evaluate(Columns.identity(10), 3, Flows.point(2, 3)), 0))
                .containsExactly(1, 2, 3, 4, 6, 9, 8, 12, 18, 27);
        assertThat(Columns.row(Monomials.in(3).evaluate(Columns.identity(20), 3, Flows.point(2, 3, 5)), 0))
                .containsExactly(1, 2, 3, 5, 4, 6, 10, 9, 15, 25, 8, 12, 20, 18, 30, 50, 27, 45, 75, 125);
    }

    @ParameterizedTest
    @CsvSource({"2,2,5", "2,6,12", "3,3,3", "3,6,14"})
    void momentsGiveTheNormalEquationsOfDifferencedTerms(int dimensions, int degree, int count) {
        Random random = new Random(degree);
        double[][] points = ReferencePoints.inUnitBall(dimensions, count);
        double[][] weights = new double[dimensions][];
        double[][] vectors = new double[dimensions][];
        Arrays.setAll(weights, axis -> random.doubles(count).toArray());
        Arrays.setAll(vectors, axis -> random.doubles(count, -1, 1).toArray());
        Monomials monomials = Monomials.in(dimensions);
        int size = monomials.count(degree) - 1;
        double[][] expected = new double[size][size + 1];
        for (int axis = 0; axis < dimensions; axis++) {
            double[][] step = new double[dimensions][count];
            Arrays.fill(step[axis], 1e-6);
            double[][] slopes = Columns.scaled(
                    Columns.plus(
                            monomials.evaluate(Columns.identity(size + 1), degree, Columns.plus(points, 1, step)),
                            -1,
                            monomials.evaluate(Columns.identity(size + 1), degree, Columns.plus(points, -1, step))),
                    0.5e6);
            for (int i = 0; i < size; i++) {
                double[] weighted = new double[count];
                RowOps.multiply(weighted, weights[axis], slopes[i + 1], count);
                for (int j = i; j <= size; j++) {
                    expected[i][j] += Vectors.dot(weighted, j < size ? slopes[j + 1] : vectors[axis]);
                }
            }
        }

        double[][] found = new double[size][size + 1];
        new PolynomialMoments(points, weights, vectors, degree).addTo(found);

        assertThat(Columns.flatten(found)).containsExactly(Columns.flatten(expected), within(1e-7));
    }
}
