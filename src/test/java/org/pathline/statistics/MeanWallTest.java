package org.pathline.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathline.Experiments;
import org.pathline.Flows;
import org.pathline.analysis.NumberTable;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Report;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.Box;
import org.pathline.tracks.Tracks;
import org.pathline.volume.Grid;
import org.pathline.volume.WallShear;

/** Lengths are in wall units: the viscosity, the density and the true shear are 1. */
class MeanWallTest {
    private static final String FLUID = "viscosity=1 density=1 homogeneous=x ";
    private static final double[] PULSES = {0, 0.1, 0.2, 0.3};

    /** Musker's eddy viscosity, integrated. */
    private static double musker(double y) {
        return IntStream.range(0, 20)
                .mapToDouble(k -> y * (k + 0.5) / 20)
                .map(s -> y / 20 / (1 + 1 / (1 / (0.001093 * s * s * s) + 1 / (0.41 * s))))
                .sum();
    }

    private static Tracks boundaryLayer(double lowest, long seed) {
        return Experiments.bursts(Flows.box(0, 300, lowest, 40), 16, PULSES, 700, 0.005, seed, random -> x -> {
            double eddy = random.nextGaussian();
            double mean = musker(x[1]);
            return new double[] {mean * (1 + 0.3 * eddy), -eddy * 0.002 * x[1] * x[1] / (1 + x[1] * x[1] / 400)};
        });
    }

    private static NumberTable walls(FlowStatistics found) {
        return MeanWall.table(found.walls(), 2);
    }

    @Test
    void aTurbulentLayerGivesItsShearAndItsWallWithHonestErrors() {
        NumberTable[] found = LongStream.range(0, 8)
                .mapToObj(seed ->
                        walls(Experiments.statistics(boundaryLayer(0, seed), FLUID + "bodies=plane:0,-1,0,1 fit_wall")))
                .toArray(NumberTable[]::new);

        Function<String, double[]> all =
                name -> Stream.of(found).mapToDouble(one -> one.column(name)[0]).toArray();
        assertThat(Columns.mean(all.apply("tau_x"))).isCloseTo(1, within(0.025));
        assertThat(all.apply("offset")).containsOnly(new double[] {1}, within(0.05));
        assertThat(found).allSatisfy(one -> {
            assertThat(one.column("sigma_tau_x")[0]).isLessThan(0.04);
            assertThat(one.column("tau_x")[0]).isCloseTo(1, within(3 * one.column("sigma_tau_x")[0]));
        });
    }

    @Test
    void itsProfileIsInWallUnits() {
        NumberTable profile =
                MeanWall.profiles(Experiments.statistics(boundaryLayer(0, 1), FLUID + "bodies=plane:0,0,0,1")
                        .walls());

        double[][] y = {profile.column("y_plus")};
        assertThat(Flows.error(new double[][] {profile.column("u_plus")}, Flows.at(y, at ->
                        new double[] {musker(at[0])})))
                .isLessThan(0.04);
        assertThat(Flows.error(new double[][] {profile.column("uu_plus")}, Flows.at(y, at ->
                        new double[] {Math.pow(0.3 * musker(at[0]), 2)})))
                .isLessThan(0.12);
        assertThat(Columns.mean(profile.column("uv_plus"))).isNegative();
    }

    @Test
    void aLaminarChannelGivesTheShearOfEachWallEvenIfOneMoves() {
        Tracks tracks = Experiments.bursts(
                Flows.box(0, 9, 0, 2),
                16,
                PULSES,
                500,
                1e-4,
                1,
                any -> x -> new double[] {x[1] - 0.4 * x[1] * x[1], 0});

        FlowStatistics found =
                Experiments.statistics(tracks, FLUID + "bodies=plane:0,0,0,1;plane:0,2,0,-1:no-slip:0.4,0");

        assertThat(walls(found).column("tau_x")).containsExactly(new double[] {1, 0.6}, within(0.005));
        assertThat(found.report().warningCodes()).doesNotContain("wall");
    }

    /** The shear varies along the wall, the profile is no cubic, and each particle stays about where it is. */
    @Test
    void theErrorOfAShearAllowsForParticlesThatLinger() {
        Box box = Flows.box(0, 2 * Math.PI, 0, 3);
        double[] scores = LongStream.range(0, 20)
                .mapToObj(seed -> Experiments.of(box, Experiments.frames(17, 0.01), 1000, 1e-4, seed, random -> {
                    double[] x = Experiments.within(box, random);
                    return time -> new double[] {x[0] + time * (1 + Math.sin(x[0])) * x[1] / (1 + x[1]), x[1]};
                }))
                .map(tracks -> walls(Experiments.statistics(tracks, "viscosity=1 density=1 bodies=plane:0,0,0,1")))
                .mapToDouble(wall -> (wall.column("tau_x")[0] - 1) / wall.column("sigma_tau_x")[0])
                .toArray();

        assertThat(Math.sqrt(Columns.meanSquare(scores))).isBetween(0.6, 1.6);
    }

    @ParameterizedTest
    @CsvSource({"0,-1,viscosity=1,further into the fluid", "12,0,viscosity=1,viscous layer", "0,0,density=1,--viscosity"
    })
    void aShearThatCannotBeTrustedIsSaidToBe(double lowest, double wall, String fluid, String cause) {
        Report report = Experiments.statistics(
                        boundaryLayer(lowest, 1), fluid + " homogeneous=x bodies=plane:0," + wall + ",0,1")
                .report();

        assertThat(report.warnings().get(report.warningCodes().indexOf("wall"))).contains(cause);
    }

    @Test
    void theShearOfAFittedMeanFlowIsNotLow() {
        Settings settings = Flows.NO_PRESSURE
                .with(Settings.BODIES, "plane:0,0,0,1:no-slip")
                .with(Settings.VISCOSITY, 1.0)
                .with(Settings.LENGTH_SCALE, 40.0)
                .with(Settings.TIME_WINDOW, Settings.ALL_FRAMES);
        Reconstruction flow = Pathline.reconstruct(boundaryLayer(0, 1), settings);

        WallShear shear = WallShear.of(flow, Grid.covering(flow).at(0), Progress.SILENT);

        double[] area = shear.table().column("area");
        assertThat(flow.probe(0, Flows.point(150, 1e-3)).gradient()[1][0]).isLessThan(0.9);
        assertThat(RowOps.sum(area)).isCloseTo(300, withinPercentage(3));
        assertThat(Vectors.dot(area, shear.table().column("tau_x")) / RowOps.sum(area))
                .isCloseTo(1, within(0.05));
        assertThat(Columns.mean(shear.table().column("sigma_tau"))).isBetween(0.02, 0.3);
    }
}
