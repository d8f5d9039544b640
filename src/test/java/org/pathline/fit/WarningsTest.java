package org.pathline.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.Flows;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Report;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.Tracks;
import org.pathline.validation.ExactFlow;
import org.pathline.validation.Recording;

/** Each warning comes where its fault is, and not where the result is right. */
class WarningsTest {
    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void aChannelsPressureDropIsTrusted(long seed) {
        ExactFlow channel = Flows.steady(Flows.box(0, 4, -1, 1), 0.05, x -> new double[] {1 - x[1] * x[1], 0});
        Reconstruction flow = Pathline.reconstruct(
                Recording.of(channel, 400, 9, 1e-3, seed).measured(),
                Settings.auto().with(Settings.DENSITY, 1e4).with(Settings.VISCOSITY, 1e-4));
        double[] pressure = flow.probe(0.2, new double[][] {{1, 3}, {0, 0}}).pressure();

        assertThat(pressure[0] - pressure[1]).isCloseTo(4, withinPercentage(3));
        assertThat(flow.report().warningCodes()).isEmpty();
    }

    /** A disc that spins up has an acceleration which no pressure gives. */
    @Test
    void aDiscThatRestsInTheMiddleIsResolvedButHasNoPressure() {
        ExactFlow disc = new ExactFlow(
                Flows.box(-1, 1, -1, 1), 0.05, (time, x) -> Vectors.times(time - 0.5, new double[] {-x[1], x[0]}));

        assertThat(Pathline.reconstruct(
                                Recording.of(disc, 150, 21, 2e-4, 1).measured(),
                                Settings.auto().with(Settings.VISCOSITY, 0.0))
                        .report()
                        .warningCodes())
                .containsExactly("pressure");
    }

    @Test
    void aPressureThatIsLostInNoiseIsWarnedOf() {
        ExactFlow shear = Flows.steady(Flows.box(0, 2, 0, 2), 0.05, x -> new double[] {x[1], 0});

        assertThat(Pathline.reconstruct(Recording.of(shear, 200, 5, 1e-3, 1).measured(), Settings.auto())
                        .report()
                        .warningCodes())
                .containsExactly("pressure");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void potentialFlowRoundASphereIsNeitherCompressibleNorFullOfGhosts(long seed) {
        ExactFlow exact = Flows.steady(Flows.box(-3, 3, -3, 3, -3, 3), 0.15, x -> {
            double r = Math.max(0.5, Vectors.length(x));
            return Vectors.plus(new double[] {1 + 0.5 / Math.pow(r, 3), 0, 0}, -1.5 * x[0] / Math.pow(r, 5), x);
        });
        Tracks tracks =
                Flows.where(Recording.of(exact, 1200, 9, 0.002, seed).measured(), x -> Vectors.length(x) > 1.01);
        Reconstruction flow =
                Pathline.reconstruct(tracks, Flows.NO_PRESSURE.with(Settings.BODIES, "sphere:0,0,0,1:no-penetration"));
        DoubleStream rejected = IntStream.range(0, 9)
                .mapToObj(flow::particles)
                .flatMapToDouble(particles -> IntStream.range(0, particles.outlier().length)
                        .filter(row ->
                                Vectors.length(Columns.row(particles.values().position(), row)) < 1.25)
                        .mapToDouble(row -> particles.outlier()[row] ? 1 : 0));

        assertThat(rejected.average().orElseThrow()).isLessThan(0.04);
        assertThat(flow.report().warningCodes()).doesNotContain("compressible");
    }

    @ParameterizedTest
    @CsvSource({"0,false", "3,true"})
    void steadyWarnsOfTheStressesThatItLeavesOut(double frequency, boolean warns) {
        ExactFlow swaying = new ExactFlow(Flows.box(0, 6, 0, 6), 0.1, (time, x) -> {
            double along = x[0] - 0.5 * Math.sin(frequency * time);
            return new double[] {Math.sin(along) * Math.cos(x[1]), -Math.cos(along) * Math.sin(x[1])};
        });
        Report report = Pathline.reconstruct(
                        Recording.of(swaying, 300, 21, 1e-3, 1).measured(),
                        Settings.auto().with(Settings.STEADY, true))
                .report();

        assertThat(report.warningCodes().contains("reynolds-stresses")).isEqualTo(warns);
    }
}
