package org.pathline.field.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathline.Flows;
import org.pathline.field.FieldValues;
import org.pathline.field.VelocitySamples;
import org.pathline.field.patch.LocalField;
import org.pathline.numerics.Columns;
import org.pathline.tracks.Box;

class KernelFieldTest {
    private static final double STEP = 1e-5;

    private static VelocitySamples samples(int dimensions) {
        Box box = new Box(Columns.filled(1, dimensions, -0.55)[0], Columns.filled(1, dimensions, 0.55)[0]);
        return new VelocitySamples(
                Flows.scatter(box, 25, 1), Flows.scatter(box, 25, 2), Columns.filled(dimensions, 25, 0.01));
    }

    private static FlowKernel kernel(int dimensions, int order, double compressibility, boolean stretched) {
        Stretch stretch = stretched ? StretchTest.random(dimensions, new Random(1)) : Stretch.NONE;
        return new FlowKernel(order, 0.6, 1, compressibility).stretched(stretch);
    }

    @ParameterizedTest
    @CsvSource({
        "2,0,0,false",
        "3,0,0,false",
        "3,8,0,false",
        "3,0,0.4,false",
        "2,8,1,false",
        "3,0,1,false",
        "2,0,0,true",
        "3,0,0,true",
        "3,8,0,true",
        "2,8,0.4,true"
    })
    void derivativesAgreeWithFiniteDifferences(int dimensions, int order, double compressibility, boolean stretched) {
        KernelField field =
                new KernelSystem(samples(dimensions), kernel(dimensions, order, compressibility, stretched)).solve();
        double[][] x = Flows.point(Arrays.copyOf(new double[] {0.1, -0.2, 0.3}, dimensions));
        FieldValues values = field.evaluate(x);
        for (int j = 0; j < dimensions; j++) {
            double[][] shift = new double[dimensions][1];
            shift[j][0] = STEP;
            double[][] change = Columns.plus(
                    field.velocity(Columns.plus(x, 1, shift)), -1, field.velocity(Columns.plus(x, -1, shift)));
            for (int i = 0; i < dimensions; i++) {
                assertThat(values.gradient()[i * dimensions + j][0]).isCloseTo(change[i][0] / (2 * STEP), within(1e-6));
            }
            if (compressibility == 1) {
                assertThat(values.velocity()[j][0])
                        .isCloseTo(
                                (field.withPotential(Columns.plus(x, 1, shift))[x.length][0]
                                                - field.withPotential(Columns.plus(x, -1, shift))[x.length][0])
                                        / (2 * STEP),
                                within(1e-6));
            }
        }
        @SuppressWarnings("UnnecessaryMethodReference") // It hides the kernel's own Laplacian.
        LocalField differenced = field::evaluate;
        assertThat(Flows.error(field.laplacian(x), differenced.laplacian(x))).isLessThan(1e-5);
        assertThat(Math.abs(values.divergence()[0]) < 1e-11).isEqualTo(compressibility == 0);
    }

    @ParameterizedTest
    @CsvSource({"2,0", "3,0", "3,8"})
    void aStretchedFitMissesEachSampleByItsNoiseTimesItsWeight(int dimensions, int order) {
        // The normal equations say so, and it holds only if the sums use the kernel that the matrix did.
        VelocitySamples samples = samples(dimensions);
        KernelField field = new KernelSystem(samples, kernel(dimensions, order, 0, true)).solve();
        assertThat(Flows.error(
                        Columns.plus(field.velocity(samples.position()), 0.01, field.weights()), samples.velocity()))
                .isLessThan(1e-8);
    }

    @ParameterizedTest
    @CsvSource({"2,false", "3,false", "2,true", "3,true"})
    void theGradientVarianceWithoutKnowledgeIsThePriorOne(int dimensions, boolean stretched) {
        VelocitySamples samples = samples(dimensions).noisier(1e12);
        FlowKernel kernel = kernel(dimensions, 8, 0, stretched);
        // At s = 0, A' = -(d + 1) a and B = 2a. The variance is -2 A' tr S^2 tr S^-2 - 2 B d.
        double traces = stretched ? dimensions * dimensions * kernel.stretch().gain() : dimensions * dimensions;
        assertThat(new KernelSystem(samples, kernel).solve().gradientVariance())
                .isCloseTo(kernel.amplitude() * (2 * (dimensions + 1) * traces - 4 * dimensions), withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"0,false", "8,false", "0,true", "8,true"})
    void theQuickVarianceAtASampleIsThePosteriorVariance(int order, boolean stretched) {
        KernelSystem system = new KernelSystem(samples(3), kernel(3, order, 0, stretched), 10);
        KernelField field = system.solve().with(system.leaveOneOutVariance());
        double[][] inner =
                Columns.select(field.centres(), IntStream.range(10, 25).toArray());
        assertThat(Flows.error(field.varianceAtParticles(inner, true), field.variance(inner)))
                .isLessThan(1e-7);
    }

    @ParameterizedTest
    @CsvSource({"2,8,false", "3,0,true"})
    void theVelocitiesThatAFitKeepsAreThoseOfItsKernels(int dimensions, int order, boolean stretched) {
        VelocitySamples samples = samples(dimensions);
        KernelSystem system = new KernelSystem(samples, kernel(dimensions, order, 0, stretched));
        double[][] points = Columns.join(List.of(
                Columns.select(samples.position(), new int[] {24, 3, 0}),
                Columns.scaled(samples.position(), 0.9),
                Columns.select(samples.position(), IntStream.range(10, 25).toArray())));

        assertThat(Flows.error(
                        system.solveForSamples().velocity(points),
                        system.solve().velocity(points)))
                .isLessThan(1e-9);
    }
}
