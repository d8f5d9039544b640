package org.pathline.statistics.turbulence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pathline.Experiments;
import org.pathline.Flows;
import org.pathline.analysis.NumberTable;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;
import org.pathline.pipeline.Progress;
import org.pathline.tracks.Box;
import org.pathline.tracks.Tracks;

class SmallScalesTest {
    private static final Box CUBE = Flows.box(0, 1, 0, 1, 0, 1);
    private static final int WAVES = 40;

    private static Turbulence of(Tracks tracks, String options) {
        return Turbulence.of(
                tracks, Experiments.options("homogeneous=x,y,z " + options), Optional.empty(), Progress.SILENT);
    }

    /** Waves of one wavenumber in all directions, without divergence and with a variance of 1 in each component. */
    private static UnaryOperator<double[]> isotropic(double wavenumber, Random random) {
        Supplier<double[]> direction = () -> Vectors.unit(
                DoubleStream.generate(random::nextGaussian).limit(3).toArray());
        double[][] along = Stream.generate(direction).limit(WAVES).toArray(double[][]::new);
        double[][] across = Stream.of(along)
                .map(own -> Vectors.unit(Vectors.cross(own, direction.get())))
                .toArray(double[][]::new);
        double[] phase = random.doubles(WAVES, 0, 2 * Math.PI).toArray();
        return x -> RowOps.times(
                IntStream.range(0, WAVES)
                        .mapToDouble(k ->
                                Math.sqrt(6.0 / WAVES) * Math.sin(wavenumber * Vectors.dot(along[k], x) + phase[k]))
                        .toArray(),
                across,
                3);
    }

    @Test
    void pairsGiveTheStructureFunctionAndTheDissipationOfWaves() {
        double k = 12;
        Tracks tracks = Experiments.bursts(
                CUBE, 16, new double[] {0, 1e-3, 2e-3, 3e-3}, 1200, 3e-5, 1, random -> isotropic(k, random));

        Turbulence found = of(tracks, "viscosity=1");

        NumberTable table = found.structureFunctions();
        for (int row : Columns.rowsWhere(table.size(), any -> table.column("pairs")[any] > 2000)) {
            double s = k * table.column("r")[row];
            double exact = 2 * (1 - 3 * (Math.sin(s) - s * Math.cos(s)) / (s * s * s));
            assertThat(table.column("d_ll")[row])
                    .isCloseTo(exact, within(0.02 * exact + 3 * table.column("sigma_d_ll")[row]));
            assertThat(table.column("sigma_d_ll")[row]).isLessThan(0.1 * exact);
        }
        assertThat(found.figures().get("dissipation"))
                .isCloseTo(3 * k * k, within(2 * found.figures().get("sigma_dissipation")));
        assertThat(found.figures().get("sigma_dissipation")).isLessThan(0.08 * 3 * k * k);
        assertThat(found.report().warningCodes()).doesNotContain("under-resolved");
    }

    @Test
    void theDissipationFollowsFromEitherRangeAndFromBetweenThem() {
        double kolmogorov = Math.pow(1e-18 / 0.3, 0.25);
        for (double r : new double[] {1e-6, 5e-4, 0.1}) {
            double batchelor =
                    0.3 * r * r / 15e-6 / Math.pow(1 + Math.pow(r / kolmogorov, 2) / Math.pow(30, 1.5), 2.0 / 3);
            assertThat(StructureFunctions.dissipation(batchelor, r, 1e-6)).isCloseTo(0.3, within(1e-9));
        }
        assertThat(StructureFunctions.dissipation(2 * Math.pow(0.3 * 0.1, 2.0 / 3), 0.1, 0))
                .isCloseTo(0.3, within(1e-9));
    }

    /** Each swings at 10 radians a second, with a Gaussian velocity whose variance is 1. */
    @Test
    void swingingParticlesGiveTheirAutocorrelationAndTheirAccelerations() {
        Tracks tracks =
                Experiments.of(Flows.box(-9, 9, -9, 9, -9, 9), Experiments.frames(64, 0.01), 2000, 0.001, 1, random -> {
                    double[] start = Experiments.within(CUBE, random);
                    double[] sine =
                            DoubleStream.generate(random::nextGaussian).limit(3).toArray();
                    double[] cosine =
                            DoubleStream.generate(random::nextGaussian).limit(3).toArray();
                    return t -> Vectors.plus(
                            Vectors.plus(start, Math.sin(10 * t) / 10, sine), Math.cos(10 * t) / 10, cosine);
                });

        Turbulence found = of(tracks, "");

        NumberTable correlation = found.autocorrelation().orElseThrow();
        assertThat(correlation.column("rho_v"))
                .containsExactly(
                        Arrays.stream(correlation.column("lag"))
                                .map(lag -> Math.cos(10 * lag))
                                .toArray(),
                        within(0.02));
        assertThat(correlation.column("rho_u")[1]).isCloseTo(Math.cos(0.1), within(0.001));
        assertThat(found.figures().get("acceleration_rms_x")).isCloseTo(10, withinPercentage(4));
        assertThat(found.figures().get("acceleration_samples")).isGreaterThan(3);
        NumberTable density = found.accelerations().orElseThrow();
        assertThat(density.column("pdf_z"))
                .containsExactly(
                        Arrays.stream(density.column("a_over_rms"))
                                .map(a -> Math.exp(-a * a / 2) / Math.sqrt(2 * Math.PI))
                                .toArray(),
                        within(0.02));
    }

    @Test
    void twoPulsesGiveNothingAlongTracks() {
        Turbulence found =
                of(Experiments.bursts(CUBE, 4, new double[] {0, 1e-3}, 300, 0, 1, random -> isotropic(9, random)), "");

        assertThat(found.tables()).extracting(NumberTable::title).containsExactly("Structure functions");
        assertThat(found.report().warningCodes()).contains("short-tracks");
    }
}
