package org.pathline.numerics.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.Flows;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;

class FourierTest {
    static Stream<int[]> boxes() {
        return Stream.of(new int[] {12, 20}, new int[] {28, 36}, new int[] {8, 12, 16}, new int[] {20, 8, 28});
    }

    private static float[][] random(Modes modes, int rows, long seed) {
        Random random = new Random(seed);
        return Stream.generate(() -> FloatRows.of(modes.count(), mode -> random.nextGaussian()))
                .limit(rows)
                .toArray(float[][]::new);
    }

    private static double[] place(Modes modes, int node) {
        int line = node / modes.size(0);
        int plane = line / modes.size(1);
        return new double[] {node % modes.size(0), line % modes.size(1), plane};
    }

    private static double[] synthesised(Modes modes, float[][] amplitudes, Symbol symbol) {
        Raster raster = new Raster(modes);
        new Fourier(modes).synthesise(amplitudes, symbol, raster);
        return raster.values();
    }

    @ParameterizedTest
    @MethodSource("boxes")
    void itGivesTheSumOfTheModes(int[] box) {
        Modes modes = new Modes(box, 1);
        float[][] amplitudes = random(modes, 2, box[0]);
        double[] found = synthesised(modes, amplitudes, Symbol.filter(modes, mode -> 1));
        for (int node = 0; node < found.length; node += 37) {
            double[] x = place(modes, node);
            double sum = 0;
            for (int mode = 0; mode < modes.count(); mode++) {
                double phase = x[0] * modes.waveNumber(mode, 0)
                        + x[1] * modes.waveNumber(mode, 1)
                        + x[2] * modes.waveNumber(mode, 2);
                sum += 2 * (amplitudes[0][mode] * Math.cos(phase) - amplitudes[1][mode] * Math.sin(phase));
            }
            assertThat(found[node]).isCloseTo(sum, within(1e-4));
        }
    }

    @ParameterizedTest
    @MethodSource("boxes")
    void theAnalysisIsItsTranspose(int[] box) {
        Modes modes = new Modes(box, 1);
        float[][] amplitudes = random(modes, 2 * (box.length - 1), 1);
        double[] values = new Random(2).doubles(modes.nodes(), -1, 1).toArray();
        for (Symbol symbol : List.of(modes.component(1), modes.strain(0, 1))) {
            float[][] analysed = modes.amplitudes();
            new Fourier(modes).addAnalysis(Raster.of(modes, node -> values[node]), symbol, analysed);
            assertThat(FloatRows.dot(analysed, amplitudes))
                    .isCloseTo(Vectors.dot(values, synthesised(modes, amplitudes, symbol)), within(0.01));
        }
    }

    @ParameterizedTest
    @MethodSource("boxes")
    void theModesHaveNoDivergenceAndAdvectionKeepsTheirEnergy(int[] box) {
        Modes modes = new Modes(box, 1);
        float[][] amplitudes = random(modes, 2 * (box.length - 1), 3);
        assertThat(IntStream.range(0, box.length)
                        .mapToObj(axis -> synthesised(modes, amplitudes, modes.derivative(axis, axis)))
                        .reduce((a, b) -> Vectors.plus(a, 1, b))
                        .orElseThrow())
                .containsOnly(new double[] {0}, within(1e-3));
        // Slower modes have products that do not fold back.
        Stream.of(amplitudes).forEach(row -> Arrays.fill(row, new Modes(box, 0.8).count(), row.length, 0));
        Basis basis = new Basis(modes);
        float[][] rate = modes.amplitudes();
        Scratch scratch = Scratch.of(modes);
        basis.synthesise(amplitudes, scratch.vector(), scratch);
        basis.addAdvection(scratch.vector(), rate, scratch);
        assertThat(Math.abs(FloatRows.dot(rate, amplitudes)))
                .isLessThan(1e-5 * Math.sqrt(FloatRows.dot(rate, rate) * FloatRows.dot(amplitudes, amplitudes)));
    }

    @Test
    void aStreamCarriesAWaveAlong() {
        Modes modes = new Modes(new int[] {16, 12}, 1);
        Basis basis = new Basis(modes);
        double k = 2 * Math.PI / 16;
        Raster[] velocity = {Raster.of(modes, node -> 3), Raster.of(modes, node -> Math.sin(k * node))};
        float[][] rate = modes.amplitudes();
        basis.addAdvection(velocity, rate, Scratch.of(modes));
        assertThat(synthesised(modes, rate, modes.component(1)))
                .containsExactly(
                        IntStream.range(0, modes.nodes())
                                .mapToDouble(node -> -3 * k * Math.cos(k * node))
                                .toArray(),
                        within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.5})
    void interpolationIsExactForAQuinticAndSpreadingIsItsTranspose(double fineness) {
        Modes modes = new Modes(new int[] {24, 32, 24}, fineness);
        ToDoubleFunction<double[]> quintic = x -> Math.pow(x[0] / 12 - 1, 5) * x[1] / 9 + Math.pow(x[2] / 12, 3);
        Raster[] raster = {
            Raster.of(modes, node -> quintic.applyAsDouble(Vectors.times(1 / fineness, place(modes, node))))
        };
        double[][] points = Flows.scatter(Flows.box(5, 17, 5, 25, 5, 17), 50, 4);
        Interpolation interpolation = new Interpolation(modes, points);
        double[][] sampled = new double[1][50];
        interpolation.sample(raster, sampled);
        assertThat(sampled[0])
                .containsExactly(
                        Stream.of(Columns.transpose(points))
                                .mapToDouble(quintic)
                                .toArray(),
                        within(1e-5));
        Raster[] spread = {new Raster(modes)};
        interpolation.spread(new double[][] {points[1]}, spread);
        assertThat(Vectors.dot(spread[0].values(), raster[0].values()))
                .isCloseTo(Vectors.dot(points[1], sampled[0]), within(0.01));
    }
}
