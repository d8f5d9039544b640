package org.pathline.fit.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathline.Flows;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Span;
import org.pathline.numerics.spectral.Basis;
import org.pathline.numerics.spectral.FloatRows;
import org.pathline.numerics.spectral.Lbfgs;
import org.pathline.numerics.spectral.Modes;
import org.pathline.numerics.spectral.Raster;

class CostTest {
    private static final double[] TIME = {0, 1, 2.3, 3, 4.5, 5.4};

    /** Tracks that start and end anywhere. */
    private static List<Observed> frames(int dimensions, Random random) {
        double[][] start = Stream.generate(() -> random.doubles(80, 4, 11).toArray())
                .limit(dimensions)
                .toArray(double[][]::new);
        return Arrays.stream(TIME)
                .mapToObj(time -> {
                    int[] rows = Columns.rowsWhere(80, row -> random.nextInt(10) > 0);
                    double[][] position = Columns.select(start, rows);
                    Stream.of(position)
                            .forEach(axis ->
                                    Arrays.setAll(axis, i -> axis[i] + 0.1 * time + 0.05 * random.nextGaussian()));
                    return new Observed(
                            time, rows, IntStream.of(rows).asLongStream().toArray(), position, position, position);
                })
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"2,false,1", "2,true,2", "3,false,3", "3,true,4"})
    void itsGradientIsThatOfFiniteDifferences(int dimensions, boolean withBody, long seed) {
        Random random = new Random(seed);
        Modes modes = new Modes(IntStream.generate(() -> 16).limit(dimensions).toArray(), 1);
        FlowScales scales = new FlowScales(1, 2, 1.5, 0.2, 0.05, Columns.filled(1, dimensions, 0.01)[0]);
        TileTracks tracks = new TileTracks(frames(dimensions, random), scales.noise());
        Spectrum spectrum = new Spectrum(modes, scales, 0.4);
        Cost cost = new Cost(
                new TileFlow(new Basis(modes), tracks, tracks.table(Observed::position), Flows.WORKERS),
                scales,
                spectrum,
                withBody
                        ? Collections.nCopies(TIME.length - 1, Raster.of(modes, node -> Span.ramp(node % 16 / 8.0)))
                        : List.of());
        Supplier<float[][][]> draw = () -> Stream.generate(() -> Stream.generate(() -> FloatRows.of(
                                modes.count(),
                                mode -> Math.sqrt(spectrum.variance(modes.waveNumber(mode))) * random.nextGaussian()))
                        .limit(2L * (dimensions - 1))
                        .toArray(float[][]::new))
                .limit(TIME.length)
                .toArray(float[][][]::new);
        float[][][] point = draw.get();
        // The equation rules the first cost, and the tracks and the prior the second.
        for (double slack : new double[] {0.1, 100}) {
            Lbfgs.Objective objective = cost.of(bundle -> true, new LinkModel.Unresolved(0.05, 3), slack);
            float[][][] direction = draw.get();
            float[][][] gradient = draw.get();
            objective.value(point, gradient);
            double slope = IntStream.range(0, TIME.length)
                    .mapToDouble(frame -> FloatRows.dot(gradient[frame], direction[frame]))
                    .sum();
            DoubleUnaryOperator moveBy = step -> {
                IntStream.range(0, TIME.length)
                        .forEach(frame -> FloatRows.addScaled(point[frame], (float) step, direction[frame]));
                return objective.value(point, gradient);
            };
            // The cost is a quartic, so this rule is exact.
            double[] values = DoubleStream.of(-0.2, 0.1, 0.2, 0.1).map(moveBy).toArray();
            assertThat((values[0] - 8 * values[1] + 8 * values[2] - values[3]) / 1.2)
                    .isCloseTo(slope, within(1e-3 * Math.abs(slope)));
        }
    }
}
