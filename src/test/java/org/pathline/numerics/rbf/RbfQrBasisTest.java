package org.pathline.numerics.rbf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathline.Flows;
import org.pathline.numerics.Columns;

class RbfQrBasisTest {
    // The direct form loses about 60 digits at the smallest shape factor.
    private static final MathContext PRECISION = new MathContext(110);

    @ParameterizedTest
    @CsvSource({
        "1,9,0.001",
        "1,9,0.1",
        "1,9,1",
        "2,45,0.001",
        "2,40,0.03",
        "2,45,1",
        "3,56,0.01",
        "3,50,0.3",
        "3,220,0.001",
        "3,220,1"
    })
    void interpolatesAsGaussiansDoInHighPrecision(int dimensions, int size, double shape) {
        double[][] centres = ReferencePoints.inUnitBall(dimensions, size);
        double[][] values = Flows.at(centres, x ->
                new double[] {Math.sin(2 * x[0] - x[dimensions - 1] + 0.3) / (3 + x[dimensions / 2])});
        RbfQrBasis basis = new RbfQrBasis(dimensions, size, shape);
        double[][] coefficients = new RbfFit(basis, centres, values).solve();
        BigDecimal[] weights = solveDirectly(Columns.transpose(centres), values[0], shape);

        for (double[] x : List.of(
                Arrays.copyOf(new double[] {0.31, -0.42, 0.17}, dimensions),
                Arrays.copyOf(new double[] {-0.66, 0.1, -0.5}, dimensions))) {
            for (int[] axes :
                    List.of(new int[0], new int[] {0}, new int[] {dimensions - 1}, new int[] {0, 0}, new int[] {
                        0, dimensions - 1
                    })) {
                BigDecimal direct = IntStream.range(0, size)
                        .mapToObj(j -> weights[j].multiply(gaussian(x, Columns.row(centres, j), shape, axes)))
                        .reduce(BigDecimal.ZERO, BigDecimal::add);
                assertThat(basis.terms().combine(coefficients, Flows.point(x), axes)[0][0])
                        .isCloseTo(direct.doubleValue(), within(1e-9));
            }
        }
    }

    /** The Gaussian, or its first or second derivative. */
    private static BigDecimal gaussian(double[] x, double[] centre, double shape, int... axes) {
        BigDecimal rate = new BigDecimal(shape).pow(2).negate();
        BigDecimal[] offset = IntStream.range(0, x.length)
                .mapToObj(i -> new BigDecimal(x[i]).subtract(new BigDecimal(centre[i])))
                .toArray(BigDecimal[]::new);
        BigDecimal twice = rate.add(rate);
        BigDecimal factor = Arrays.stream(axes)
                .mapToObj(axis -> twice.multiply(offset[axis]))
                .reduce(BigDecimal.ONE, BigDecimal::multiply);
        factor = axes.length == 2 && axes[0] == axes[1] ? factor.add(twice) : factor;
        return factor.multiply(
                exp(Arrays.stream(offset)
                        .map(d -> d.pow(2))
                        .reduce(BigDecimal.ZERO, BigDecimal::add)
                        .multiply(rate, PRECISION)),
                PRECISION);
    }

    private static BigDecimal exp(BigDecimal x) {
        BigDecimal sum = BigDecimal.ONE;
        BigDecimal term = BigDecimal.ONE;
        for (int k = 1; term.precision() - term.scale() > -PRECISION.getPrecision() && term.signum() != 0; k++) {
            term = term.multiply(x).divide(BigDecimal.valueOf(k), PRECISION);
            sum = sum.add(term, PRECISION);
        }
        return sum;
    }

    /** Gaussian elimination on the upper triangle of the symmetric matrix. */
    private static BigDecimal[] solveDirectly(double[][] centres, double[] values, double shape) {
        int n = values.length;
        BigDecimal[][] rows = new BigDecimal[n][n + 1];
        IntStream.range(0, n)
                .parallel()
                .forEach(i -> Arrays.setAll(
                        rows[i],
                        j -> j == n
                                ? new BigDecimal(values[i])
                                : j < i ? null : gaussian(centres[i], centres[j], shape)));
        IntStream.range(0, n)
                .forEach(k -> IntStream.range(k + 1, n).parallel().forEach(i -> {
                    BigDecimal factor = rows[k][i].divide(rows[k][k], PRECISION);
                    IntStream.rangeClosed(i, n)
                            .forEach(j -> rows[i][j] = rows[i][j].subtract(factor.multiply(rows[k][j]), PRECISION));
                }));
        BigDecimal[] weights = new BigDecimal[n];
        for (int i = n - 1; i >= 0; i--) {
            BigDecimal rest = rows[i][n];
            for (int j = i + 1; j < n; j++) {
                rest = rest.subtract(rows[i][j].multiply(weights[j]), PRECISION);
            }
            weights[i] = rest.divide(rows[i][i], PRECISION);
        }
        return weights;
    }
}
