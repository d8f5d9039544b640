package org.pathline.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathline.Experiments;
import org.pathline.Flows;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;
import org.pathline.validation.ExactFlow;
import org.pathline.validation.Recording;
import org.pathline.volume.Grid;
import org.pathline.volume.WallShear;

class BodyForcesTest {
    private static final Settings FLUID =
            Flows.NO_PRESSURE.with(Settings.DENSITY, 1e6).with(Settings.VISCOSITY, 0.1);

    private static BodyForces forces(Reconstruction flow) {
        return BodyForces.of(flow, flow.timeline().time(), Progress.SILENT);
    }

    /** Past a sphere of radius 1 that spins about z. */
    private static double[] stokes(double[] x) {
        double r = Math.max(1, Vectors.length(x));
        double cube = r * r * r;
        return Vectors.plus(
                new double[] {1 - 0.75 / r - 0.25 / cube - 0.5 * x[1] / cube, 0.5 * x[0] / cube, 0},
                -0.75 * x[0] * (1 - 1 / (r * r)) / cube,
                x);
    }

    /** The tracks are in cm, so the viscous force is 10^5 Pa s x 10^-4 m^2/s. */
    @Test
    void aSphereInStokesFlowHasItsDragItsTorqueAndItsArea() {
        ExactFlow exact = Flows.steady(Flows.box(-2.6, 2.6, -2.6, 2.6, -2.6, 2.6), 0.1, BodyForcesTest::stokes);
        Tracks tracks = Flows.where(Recording.of(exact, 2000, 4, 0.0005, 1).measured(), x -> Vectors.length(x) > 1);
        Reconstruction flow = Pathline.reconstruct(
                tracks,
                FLUID.with(Settings.BODIES, "sphere:0,0,0,1; plane:0,0,-2.7,0,0,1")
                        .with(Settings.STEADY, true));

        BodyForces found = forces(flow);

        NumberTable sphere = found.table().where("body", 1);
        assertThat(sphere.column("fx")[0]).isCloseTo(60 * Math.PI, withinPercentage(2));
        assertThat(sphere.column("fx")[0]).isCloseTo(60 * Math.PI, within(3 * sphere.column("sigma_fx")[0]));
        assertThat(sphere.column("mz")[0]).isCloseTo(-0.4 * Math.PI, withinPercentage(6));
        assertThat(found.table().where("body", 2).column("fx")).containsOnly(Double.NaN);
        assertThat(found.warnings().get(0)).contains("do not surround body 2");
        NumberTable wall = WallShear.of(
                        flow, Grid.covering(flow).scaled(2, 2, 2).at(0), Progress.SILENT)
                .table();
        assertThat(RowOps.sum(wall.where("body", 1).column("area"))).isCloseTo(4 * Math.PI, withinPercentage(3));
    }

    /** A vortex in a stream. Both change sign together, so there is a lift but no mean flow. */
    @Test
    void theMeanForceOfStatisticsHasTheReynoldsStressesInIt() {
        AtomicInteger burst = new AtomicInteger();
        Tracks tracks = Experiments.bursts(Flows.box(-3, 3, -3, 3), 32, new double[] {0, 1e-3}, 2000, 0, 1, any -> {
            int sign = burst.getAndIncrement() % 2 * 2 - 1;
            return x -> Vectors.times(
                    sign,
                    Vectors.plus(new double[] {1, 0}, 1 / Math.max(1, Vectors.dot(x, x)), new double[] {-x[1], x[0]}));
        });

        NumberTable table = forces(Experiments.statistics(tracks, "bin=0.2 density=1 bodies=box:-1,-1,1,1")
                        .flow(Optional.empty()))
                .table();

        // Kutta and Joukowski's lift, and its moment about the box's first corner.
        assertThat(table.column("fy")[0]).isCloseTo(-2 * Math.PI, withinPercentage(3));
        assertThat(table.column("fy")[0]).isCloseTo(-2 * Math.PI, within(3 * table.column("sigma_fy")[0]));
        assertThat(table.column("mz")[0]).isCloseTo(-2 * Math.PI, withinPercentage(5));
    }

    @ParameterizedTest
    @CsvSource({"'circle:0.2,3,0.5',6,do not surround", "'circle:4,3,0.5',4,two frames before", "'',5,--bodies"})
    void whatGivesNoForceIsRefused(String bodies, int frames, String cause) {
        Settings settings = Settings.published().with(Settings.PRESSURE, false);
        Reconstruction flow = Pathline.reconstruct(
                Flows.vortices(200, frames, 0).measured(),
                bodies.isEmpty() ? settings : settings.with(Settings.BODIES, bodies));

        assertThatThrownBy(() -> forces(flow))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
