package org.pathline.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathline.Flows;
import org.pathline.numerics.Columns;
import org.pathline.options.Options;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.runtime.Lazy;
import org.pathline.validation.ExactFlow;
import org.pathline.validation.Recording;
import org.pathline.volume.Grid;
import org.pathline.volume.Statistics;
import org.pathline.volume.Volume;
import org.pathline.volume.VolumeOptions;

/**
 * On a linear flow: a rotation at rate 2 about z, which a strain at rate 0.5 stretches along z, in a stream along z.
 */
class QuantityTest {
    private static final Lazy<Reconstruction> FLOW = new Lazy<>(() -> {
        double[][] points = Flows.scatter(Flows.box(-2, 2, -2, 2, -2, 2), 400, 1);
        return Pathline.reconstruct(
                Flows.snapshot(points, Flows.at(points, x ->
                        new double[] {-0.25 * x[0] - 2 * x[1], 2 * x[0] - 0.25 * x[1], 1 + 0.5 * x[2]})),
                Settings.auto().with(Settings.STEADY, true).with(Settings.VISCOSITY, 0.1));
    });

    @ParameterizedTest
    @CsvSource(
            delimiter = ':',
            value = {
                "VELOCITY:-0.25 2 1",
                "SPEED:2.25",
                "GRADIENT:-0.25 -2 0 2 -0.25 0 0 0 0.5",
                "STRAIN:-0.25 0 0 -0.25 0 0.5",
                "STRAIN_MAGNITUDE:0.866",
                "PRINCIPAL_STRAIN:0.5 -0.25 -0.25",
                "ROTATION:-2 0 0",
                "VORTICITY:0 0 4",
                "ENSTROPHY:8",
                "Q:3.8125",
                "LAMBDA2:-3.9375",
                "SWIRL:2",
                "HELICITY:4",
                "DISSIPATION:0.075",
                "DIVERGENCE:0",
                "ACCELERATION:-3.9375 -1 0.5",
                "UNCERTAINTY:0 0 0",
                "FTLE:0.5"
            })
    void hasItsExactValue(Quantity quantity, String expected) {
        double[][] values = quantity.of(
                Reading.probe(FLOW.get(), 0, Flows.point(1, 0, 0), Options.NONE.with(Reading.FTLE_TIME, 0.5)));
        assertThat(Columns.row(values, 0))
                .hasSize(quantity.channels(3).size())
                .containsExactly(
                        Arrays.stream(expected.split(" ", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(0.002));
    }

    @Test
    void backwardFtleIsTheRateOfCompression() {
        assertThat(
                        Quantity.FTLE
                                .of(Reading.probe(
                                        FLOW.get(),
                                        0,
                                        Flows.point(1, 0, 0),
                                        Options.NONE.with(Reading.FTLE_TIME, -0.5)))[0][0])
                .isCloseTo(0.25, within(0.002));
    }

    @Test
    void aPathlineSpiralsAndEndsWhereTheDataDo() {
        double[][] path = Pathlines.virtual(
                        FLOW.get(), Flows.point(1, 0, 0), Pathlines.times(0, 3, 0.5), Progress.SILENT)
                .load()
                .values();

        assertThat(Arrays.copyOfRange(Columns.row(path, 2), 1, 4))
                .containsExactly(
                        new double[] {Math.exp(-0.25) * Math.cos(2), Math.exp(-0.25) * Math.sin(2), 2 * Math.expm1(0.5)
                        },
                        within(0.002));
        assertThat(path[0]).startsWith(0, 0.5, 1).doesNotContain(3);
    }

    @Test
    void statisticsAreThoseOfAnOscillatingStream() {
        ExactFlow sloshing = new ExactFlow(Flows.box(0, 4, 0, 3), Math.PI / 10, (time, x) ->
                new double[] {0.2 + 0.1 * Math.sin(time), -0.2 * Math.sin(time)});
        Reconstruction flow =
                Pathline.reconstruct(Recording.of(sloshing, 150, 20, 1e-5, 1).measured(), Flows.NO_PRESSURE);
        List<Volume> statistics = Statistics.of(
                        flow,
                        Grid.covering(flow, Options.NONE.with(VolumeOptions.GRID_BOUNDS, Flows.box(2, 2, 1.5, 1.5))))
                .volumes(Progress.SILENT);
        assertThat(statistics.stream()
                        .flatMap(volume -> Arrays.stream(volume.channels(0, 0)))
                        .mapToDouble(plane -> plane[0])
                        .toArray())
                .containsExactly(new double[] {0.2, 0, 0.005, -0.01, 0.02}, within(3e-4));
    }
}
