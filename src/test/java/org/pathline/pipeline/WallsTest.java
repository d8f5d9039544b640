package org.pathline.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.Flows;
import org.pathline.analysis.NumberTable;
import org.pathline.analysis.Quantity;
import org.pathline.geometry.Mask;
import org.pathline.geometry.Wall;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.options.Options;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;
import org.pathline.validation.ExactFlow;
import org.pathline.validation.Recording;
import org.pathline.volume.Grid;
import org.pathline.volume.WallShear;

class WallsTest {
    private static final Settings NO_SLIP =
            Settings.auto().with(Settings.BODIES, "sphere:0,0,0,1").with(Settings.WALL, Wall.NO_SLIP);

    @Test
    void poiseuilleFlowHasItsWallShearAndItsPressureDrop() {
        ExactFlow channel = Flows.steady(Flows.box(0, 4, -1, 1), 0.05, x -> new double[] {1 - x[1] * x[1], 0});
        Settings settings = NO_SLIP.with(Settings.BODIES, "plane:0,-1,0,1; plane:0,1,0,-1")
                // In SI units, since the tracks are in cm and s.
                .with(Settings.VISCOSITY, 1e-5)
                .with(Settings.DENSITY, 3e4)
                .with(Settings.PRESSURE_REFERENCE, List.of(1.0, 0.0));
        Reconstruction flow =
                Pathline.reconstruct(Recording.of(channel, 1000, 9, 0.001, 1).measured(), settings);
        NumberTable walls =
                WallShear.of(flow, Grid.covering(flow).at(0.2), Progress.SILENT).table();

        assertThat(walls.size()).isGreaterThan(60);
        assertThat(walls.columns()[walls.names().indexOf("tau_x")]).containsOnly(new double[] {0.6}, within(0.018));
        assertThat(flow.probe(0.2, new double[][] {{1, 3}, {0, 0.5}}).pressure())
                .containsExactly(new double[] {0, -1.2}, within(0.05));
        assertThat(flow.probe(0.2, Flows.point(2, 1.01)).velocity()[0][0]).isNaN();
    }

    @Test
    void stokesFlowRoundASphereIsRightUpToItsWall() {
        UnaryOperator<double[]> stokes = x -> {
            double r = Math.max(1, Vectors.length(x));
            return Vectors.plus(
                    new double[] {1 - 0.75 / r - 0.25 / (r * r * r), 0, 0},
                    -0.75 * x[0] * (1 - 1 / (r * r)) / (r * r * r),
                    x);
        };
        Tracks tracks = Flows.where(
                Recording.of(Flows.steady(Flows.box(-2, 2, -2, 2, -2, 2), 0.1, stokes), 2500, 6, 0.0005, 1)
                        .measured(),
                x -> Vectors.length(x) > 1);
        Reconstruction flow = Pathline.reconstruct(tracks, NO_SLIP.with(Settings.PRESSURE, false));
        double[][] shell = Flows.at(
                Flows.scatter(Flows.box(-1, 1, -1, 1, -1, 1), 200, 1), x -> Vectors.times(1.1, Vectors.unit(x)));

        assertThat(Flows.error(flow.probe(0.2, shell).velocity(), Flows.at(shell, stokes)))
                .isLessThan(0.05);
        assertThat(flow.probe(0.2, Flows.point(0, 0.97, 0)).velocity()[0][0]).isNaN();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void opposedStreamsDoNotMixThroughAThinPlate(boolean masked) {
        ExactFlow streams = Flows.steady(Flows.box(0, 4, -1, 1), 0.05, x -> new double[] {Math.signum(x[1]), 0});
        Tracks tracks = Flows.where(Recording.of(streams, 1200, 6, 0.0005, 1).measured(), x -> Math.abs(x[1]) > 0.01);
        BitSet plate = new BitSet();
        plate.set(600, 1200);
        Settings settings = masked
                ? new Settings(
                        Options.NONE,
                        Optional.of(new Mask(
                                new double[] {-1, -0.01}, new double[] {0.01, 0.01}, new int[] {600, 3}, plate)))
                : Settings.auto().with(Settings.BODIES, "box:-1,0,5,0");
        Reconstruction flow = Pathline.reconstruct(tracks, settings.with(Settings.WALL, Wall.NO_PENETRATION));
        double[][] beside = {{1, 1, 3, 3}, {0.008, -0.008, 0.02, -0.02}};

        assertThat(Flows.error(flow.probe(0.1, beside).velocity(), new double[][] {{1, -1, 1, -1}, new double[4]}))
                .isLessThan(0.01);
        assertThat(flow.particles(2).outlier()).doesNotContain(true);
        assertThat(flow.report().warnings()).anyMatch(warning -> warning.contains("2 regions"));
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "PUBLISHED"})
    void aMovingWallHoldsTheFluidThoughTheDataAreNoisy(Method method) {
        double[][] points = Flows.scatter(Flows.box(0, 2, 0, 1), 600, 1);
        Random random = new Random(2);
        Tracks couette = Flows.snapshot(points, Flows.at(points, x ->
                new double[] {2 - x[1] + 0.2 * random.nextGaussian(), 0.2 * random.nextGaussian()}));
        Reconstruction flow = Pathline.reconstruct(
                couette,
                Settings.auto().with(Settings.METHOD, method).with(Settings.BODIES, "plane:0,0,0,1:no-slip:2,0"));
        assertThat(Columns.row(flow.probe(0, Flows.point(1, 1e-6)).velocity(), 0))
                .containsExactly(new double[] {2, 0}, within(0.003));
    }

    @Test
    void aSteadySnapshotGivesPressureInPascal() {
        double[][] points = Flows.scatter(Flows.box(-1, 1, -1, 1), 500, 1);
        Tracks rotation = Flows.snapshot(points, Flows.at(points, x -> new double[] {-x[1], x[0]}));
        Settings water = Settings.auto().with(Settings.DENSITY, 1000.0);
        double[][] radii = {{0, 0.8}, {0, 0}};
        Reconstruction flow = Pathline.reconstruct(rotation, water.with(Settings.STEADY, true));

        assertThat(flow.probe(0, radii).pressure()[1] - flow.probe(0, radii).pressure()[0])
                .isCloseTo(320, withinPercentage(0.5));
        assertThat(Quantity.PRESSURE.unit(flow)).isEqualTo("Pa");
        assertThat(Pathline.reconstruct(rotation, water).probe(0, radii).pressure())
                .containsOnly(Double.NaN);
    }

    @Test
    void anAccelerationThatIsNoGradientIsWarnedOf() {
        ExactFlow spinUp = new ExactFlow(
                Flows.box(-1, 1, -1, 1), 0.05, (time, x) -> Vectors.times(time, new double[] {-x[1], x[0]}));
        assertThat(Pathline.reconstruct(Recording.of(spinUp, 500, 9, 1e-5, 1).measured(), Settings.auto())
                        .report()
                        .warnings())
                .anyMatch(warning -> warning.contains("not to be trusted"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sphere:0,0,1,1", "cone:0,0,1", "plane:0,0,0,0", "box:0,0,1,1:sticky", "sphere:0,0,-1"})
    void aBadBodyIsRefused(String body) {
        assertThatThrownBy(() -> Pathline.reconstruct(
                        Flows.vortices(100, 3, 0).measured(), Settings.auto().with(Settings.BODIES, body)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(body);
    }
}
