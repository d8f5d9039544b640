package org.pathline.field.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.Flows;
import org.pathline.field.FieldValues;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;

class CurlSplineTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void itsDerivativesAreThoseOfFiniteDifferencesAndItHasNoDivergence(int dimensions) {
        Random random = new Random(dimensions);
        Nodes nodes = new Nodes(
                new double[dimensions],
                0.5,
                IntStream.range(10, 10 + dimensions).toArray());
        CurlSpline spline = new CurlSpline(
                nodes,
                Stream.generate(() -> random.doubles(nodes.count()).toArray())
                        .limit(2L * dimensions - 3)
                        .toArray(double[][]::new),
                random.doubles(dimensions).toArray());
        double[][] points = Stream.generate(() -> random.doubles(20, 1.1, 3.4).toArray())
                .limit(dimensions)
                .toArray(double[][]::new);
        double[][] table = spline.derivatives(points, 2, Flows.WORKERS);
        double[][] velocity = Arrays.copyOf(table, dimensions);
        double[][] laplacian = Columns.zeros(dimensions, 20);
        double h = 1e-4;
        for (int axis = 0; axis < dimensions; axis++) {
            double[][] shift = Columns.zeros(dimensions, 20);
            Arrays.fill(shift[axis], h);
            double[][] ahead =
                    Columns.plus(spline.derivatives(Columns.plus(points, 1, shift), 0, Flows.WORKERS), -1, velocity);
            double[][] behind =
                    Columns.plus(spline.derivatives(Columns.plus(points, -1, shift), 0, Flows.WORKERS), -1, velocity);
            laplacian = Columns.plus(laplacian, 1 / (h * h), Columns.plus(ahead, 1, behind));
            for (int component = 0; component < dimensions; component++) {
                assertThat(table[dimensions * (1 + component) + axis])
                        .containsExactly(
                                Vectors.times(0.5 / h, Vectors.minus(ahead[component], behind[component])),
                                within(1e-6));
            }
        }
        int end = dimensions * (1 + dimensions);
        assertThat(Flows.error(Arrays.copyOfRange(table, end, table.length), laplacian))
                .isLessThan(1e-5);
        assertThat(new FieldValues(velocity, Arrays.copyOfRange(table, dimensions, end)).divergence())
                .containsOnly(new double[] {0}, within(1e-12));
    }
}
