package org.pathline.field.regularised;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathline.Flows;
import org.pathline.field.VelocitySamples;
import org.pathline.field.kernel.FlowKernel;
import org.pathline.field.kernel.KernelField;
import org.pathline.field.kernel.KernelSystem;
import org.pathline.field.patch.LocalField;
import org.pathline.numerics.Columns;
import org.pathline.numerics.PolynomialMoments;
import org.pathline.numerics.rbf.ReferencePoints;

class SeriesTest {
    private static final int COUNT = 50;

    /** The gradient of sin(kx + 1) cos(ky) / k, plus a stream and noise. */
    private static VelocitySamples samples(int dimensions, double wavenumber, double size, double noise) {
        double[][] points = ReferencePoints.inUnitBall(dimensions, COUNT);
        Random random = new Random(1);
        double[][] variance = new double[dimensions][];
        Arrays.setAll(
                variance,
                axis -> random.doubles(COUNT, 0.5, 1 + axis)
                        .map(factor -> factor * noise * noise)
                        .toArray());
        double[][] velocity = Flows.at(
                points,
                x -> Arrays.copyOf(
                        new double[] {
                            size * Math.cos(wavenumber * x[0] + 1) * Math.cos(wavenumber * x[1]),
                            -size * Math.sin(wavenumber * x[0] + 1) * Math.sin(wavenumber * x[1]),
                            0
                        },
                        dimensions));
        for (int axis = 0; axis < dimensions; axis++) {
            for (int n = 0; n < COUNT; n++) {
                velocity[axis][n] += 100 + Math.sqrt(variance[axis][n]) * random.nextGaussian();
            }
        }
        return new VelocitySamples(points, velocity, variance);
    }

    private static LocalField fit(int order, VelocitySamples samples, boolean robust) {
        KernelFitter kernel = KernelFitter.plain(new FieldPrior(new FlowKernel(order, 2, 0.1, 1), 1, 0))
                .with(KernelFitter.Feature.ROBUST, robust);
        return new SeriesFitter(kernel).fit(samples, 1, VelocitySamples.none(samples.dimensions()));
    }

    /** The kernel's own solution shares only the covariance with the series. */
    @ParameterizedTest
    @CsvSource({"2,0", "2,8", "3,0", "3,8"})
    void higherDegreesConvergeToTheKernelsFit(int dimensions, int order) {
        FlowKernel kernel = new FlowKernel(order, 3, 1, 1);
        VelocitySamples samples = samples(dimensions, 1.5, 1, 0.3);
        double[][] exact = new KernelSystem(samples, kernel).solve().velocity(samples.position());
        double[][] weights = Arrays.stream(samples.variance())
                .map(variance -> Arrays.stream(variance).map(v -> 1 / v).toArray())
                .toArray(double[][]::new);
        List<SeriesPrior> priors = SeriesPrior.of(kernel, dimensions);

        List<Double> misses = priors.stream()
                .map(prior -> prior.fit(
                                new PolynomialMoments(samples.position(), weights, samples.velocity(), prior.degree()),
                                1)
                        .orElseThrow())
                .map(field ->
                        Math.sqrt(Columns.meanSquare(Columns.plus(field.velocity(samples.position()), -1, exact))))
                .toList();

        assertThat(priors).extracting(SeriesPrior::degree).containsExactly(2, 3, 4, 5, 6);
        assertThat(misses.get(0)).isGreaterThan(0.1);
        assertThat(misses.get(4)).isLessThan(0.003);
        assertThat(priors).extracting(prior -> -prior.remainder()).isSorted();
    }

    @ParameterizedTest
    @CsvSource({"2,0", "2,8", "3,0", "3,8"})
    void theDegreeFollowsWhatTheSamplesShow(int dimensions, int order) {
        SeriesField noisy = (SeriesField) fit(order, samples(dimensions, 1, 1, 0.5), false);
        SeriesField clearer = (SeriesField) fit(order, samples(dimensions, 1, 1, 0.05), false);

        assertThat(noisy.degree()).isLessThan(clearer.degree());
        VelocitySamples exact = samples(dimensions, 1, 1, 0);
        assertThat(Columns.meanSquare(Columns.plus(clearer.velocity(exact.position()), -1, exact.velocity())))
                .isLessThan(0.03 * 0.03);
        assertThat(fit(order, samples(dimensions, 1, 1, 1e-5), false))
                .as("nearly exact samples")
                .isInstanceOf(KernelField.class);
        assertThat(fit(order, samples(dimensions, 3, 1000, 0.5), false))
                .as("far stronger than the prior")
                .isInstanceOf(KernelField.class);
        assertThat(fit(order, samples(dimensions, 1, 1, 0.5), true))
                .as("outliers")
                .isInstanceOf(KernelField.class);
    }

    @Test
    void beyondItsBallASeriesGoesOnInAStraightLine() {
        // x^3 + 2xy
        SeriesField field = new SeriesField(3, new double[] {0, 0, 0, 0, 2, 0, 1, 0, 0, 0});
        double[][] points = {{0.5, 0.9}, {-0.2, 1.2}};

        double[][] values = field.withPotential(points);

        assertThat(Columns.row(values, 0)).containsExactly(new double[] {0.35, 1, -0.075}, within(1e-14));
        assertThat(Columns.row(field.evaluate(points).gradient(), 0))
                .containsExactly(new double[] {3, 2, 2, 0}, within(1e-14));
        // The nearest point of the ball is (0.6, 0.8).
        assertThat(Columns.row(values, 1))
                .containsExactly(new double[] {2.68, 1.2, 1.176 + 0.3 * 2.68 + 0.4 * 1.2}, within(1e-14));
    }
}
