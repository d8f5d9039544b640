package org.pathline.field.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathline.Flows;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.runtime.Workers;

class SplineTest {
    /** A bell that is nearly 0 at the edge of the grid, and its Laplacian. */
    @ParameterizedTest
    @CsvSource({"2,1500", "3,60000"})
    void itSolvesPoissonsEquation(int dimensions, int count) {
        Nodes nodes =
                Nodes.filling(Flows.box(Arrays.copyOf(new double[] {-4, 5, -4, 4, -3.5, 4}, 2 * dimensions)), count);
        UnaryOperator<double[]> bell = x -> new double[] {Math.exp(-Vectors.dot(x, x))};
        double[] source =
                Flows.at(nodes.points(), x -> Vectors.times(4 * Vectors.dot(x, x) - 2 * dimensions, bell.apply(x)))[0];
        double[][] points =
                Flows.scatter(Flows.box(Arrays.copyOf(new double[] {-2, 2, -2, 2, -2, 2}, 2 * dimensions)), 200, 1);
        double[][] found = Spline.withLaplacian(nodes, source).gradientAndValue(points, Workers.ALONE);

        assertThat(Flows.error(new double[][] {found[dimensions]}, Flows.at(points, bell)))
                .isLessThan(2e-4);
        assertThat(Flows.error(
                        Arrays.copyOf(found, dimensions),
                        Flows.at(points, x -> Vectors.times(-2 * bell.apply(x)[0], x))))
                .isLessThan(2e-3);
    }

    @Test
    void itIsZeroFarFromItsNodes() {
        Nodes nodes = Nodes.filling(Flows.box(0, 1, 0, 1), 25);

        assertThat(Spline.withLaplacian(nodes, Columns.filled(1, nodes.count(), 1)[0])
                        .gradientAndValue(new double[][] {{-50, 0.5}, {0.5, 1e9}}, Workers.ALONE))
                .isDeepEqualTo(new double[3][2]);
    }
}
