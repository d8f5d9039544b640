package org.pathline.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pathline.Flows;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.tracks.Box;
import org.pathline.tracks.Frame;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Timeline;
import org.pathline.tracks.Tracks;
import org.pathline.validation.ExactFlow;
import org.pathline.validation.Recording;
import org.pathline.validation.TestFlow;

class AwkwardDataTest {
    private static final Box SQUARE = Flows.box(-1, 1, -1, 1);

    @Test
    void spikesWrongLinksAndGhostsAreFlaggedAndDoNoHarm() {
        Recording recording = Flows.vortices(1500, 11, 0.001);
        Tracks spoilt = Flows.changed(recording.measured(), (index, frame) -> {
            double[][] x = Columns.copy(frame.position());
            for (int row = 0; row < frame.size(); row++) {
                long kind = frame.track()[row] % 50;
                x[0][row] += (kind == 0 && index == 5) || (kind == 1 && index >= 5) ? 0.2 : 0;
                x[1][row] += kind == 2 ? 0.12 * (index - 5) : 0;
            }
            return new Frame(frame.track(), x);
        });
        Reconstruction flow = Pathline.reconstruct(spoilt, Flows.NO_PRESSURE);
        Particles particles = flow.particles(5);
        Map<Long, Double> flagged = IntStream.range(0, particles.track().length)
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> Math.min(3, particles.track()[row] % 50),
                        Collectors.averagingInt(row -> particles.outlier()[row] ? 1 : 0)));

        assertThat(List.of(flagged.get(0L), flagged.get(1L), flagged.get(2L))).allMatch(share -> share > 0.75);
        assertThat(flagged.get(3L)).isLessThan(0.01);
        assertThat(Stream.of("spikes", "wrong_links", "ghost_samples")
                        .map(flow.report().counts()::get))
                .allMatch(count -> count > 15);
        double[][] inside = Flows.scatter(Flows.box(1, 8, 1, 5), 300, 1);
        assertThat(Flows.error(
                        flow.probe(0.5, inside).velocity(),
                        Flows.at(inside, x -> recording.flow().velocity().apply(0.5, x))))
                .isLessThan(0.02);
    }

    @Test
    void aTightVortexCoreIsNoOutlier() {
        // A Lamb-Oseen vortex whose core holds about twenty particles, and turns half a radian a frame.
        ExactFlow vortex = Flows.steady(SQUARE, 0.05, x -> {
            double s = x[0] * x[0] + x[1] * x[1];
            return Vectors.times(-0.1 * Math.expm1(-s / 0.01) / s, new double[] {-x[1], x[0]});
        });
        Reconstruction flow = Pathline.reconstruct(
                Recording.of(vortex, 2500, 11, 2e-4, 1).measured(), Flows.NO_PRESSURE.with(Settings.TIME_WINDOW, 1));
        assertThat(flow.particles(5).outlier()).doesNotContain(true);
        assertThat(flow.probe(0.25, Flows.point(0, 0)).gradient()[2][0]).isCloseTo(10, withinPercentage(8));
    }

    @Test
    void anEmptyCornerAndAHoleAreNanWithNoFalseShearBesideThem() {
        Tracks tracks = Flows.where(
                Recording.of(Flows.steady(SQUARE, 0.01, x -> new double[] {1, 0.5}), 2000, 6, 1e-5, 1)
                        .measured(),
                x -> Math.min(x[0], x[1]) < 0.4 && Math.hypot(x[0] + 0.4, x[1] + 0.4) > 0.25);
        Reconstruction flow = Pathline.reconstruct(tracks, Flows.NO_PRESSURE);
        assertThat(flow.probe(0.02, new double[][] {{0.7, -0.4}, {0.7, -0.4}}).velocity()[0])
                .containsOnly(Double.NaN);
        double[][] gradient = flow.probe(0.02, Flows.scatter(SQUARE, 3000, 2)).gradient();
        assertThat(Arrays.stream(Columns.flatten(gradient))
                        .filter(Double::isFinite)
                        .map(Math::abs))
                .hasSizeGreaterThan(9000)
                .allMatch(shear -> shear < 0.01);
    }

    @Test
    void repeatedPositionsGetNoExtraWeightAndShortTracksGetTheField() {
        Recording recording = Flows.vortices(500, 6, 0.001);
        Tracks tracks = Flows.changed(recording.measured(), (index, frame) -> {
            Frame twins = frame.select(Columns.rowsWhere(frame.size(), row -> frame.track()[row] < 50));
            long[] track = LongStream.concat(
                            Arrays.stream(frame.track()),
                            LongStream.concat(
                                    Arrays.stream(twins.track()).map(id -> id + 10_000), LongStream.of(20_000 + index)))
                    .toArray();
            return new Frame(track, Columns.join(List.of(frame.position(), twins.position(), Flows.point(4, 3))));
        });
        Reconstruction flow = Pathline.reconstruct(tracks, Flows.NO_PRESSURE);
        FlowValues values = flow.particles(3).values();
        assertThat(Columns.row(values.velocity(), values.size() - 1))
                .containsExactly(recording.flow().velocity().apply(0.3, new double[] {4, 3}), within(0.02));
        assertThat(values.acceleration()[0][values.size() - 1]).isFinite();
        assertThat(flow.report().counts().get("repeated_positions")).isBetween(250L, 300L);
        assertThat(flow.report().counts().get("samples_without_a_link")).isGreaterThanOrEqualTo(6);
    }

    @Test
    void timeComesFromTheFramesThatAreLeft() {
        Recording recording = Flows.vortices(600, 9, 0.0005);
        int[] kept = {0, 1, 2, 3, 6, 8};
        Timeline timeline = new Timeline(
                Arrays.stream(kept).asLongStream().toArray(),
                Columns.select(recording.truth().timeline().time(), kept));
        Tracks tracks = new Tracks(
                timeline,
                Arrays.stream(kept).mapToObj(recording.measured()::frame).toList(),
                recording.truth().units(),
                recording.truth().provenance());
        assertThat(Flows.error(
                        Pathline.reconstruct(tracks, Flows.NO_PRESSURE)
                                .particles(3)
                                .values()
                                .velocity(),
                        recording.velocity(3)))
                .isLessThan(0.01);
    }

    @Test
    void aLongThinRecordingOfASteadyFlowIsPooled() {
        ExactFlow channel = Flows.steady(Flows.box(0, 4, -1, 1), 0.1, x -> new double[] {1.2 - x[1] * x[1], 0});
        Tracks tracks = Recording.of(channel, 6, 1000, 0.002, 1).measured();
        Reconstruction flow = Pathline.reconstruct(tracks, Flows.NO_PRESSURE);
        double[][] inside = Flows.scatter(Flows.box(0.5, 3.5, -0.8, 0.8), 200, 1);

        assertThat(Flows.error(
                        flow.probe(50, inside).velocity(),
                        Flows.at(inside, x -> channel.velocity().apply(0.0, x))))
                .isLessThan(0.01);
        assertThatThrownBy(() -> Pathline.reconstruct(
                        Recording.of(channel, 3, 300, 0.002, 1).measured(),
                        Flows.NO_PRESSURE.with(Settings.TIME_WINDOW, 1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Too few usable tracks");
    }

    @Test
    void aFlowThatDivergesIsWarnedOfAndCanBeFitted() {
        Recording recording = Recording.of(
                Flows.steady(Flows.box(0, 6, 0, 6), 0.05, x -> new double[] {Math.sin(x[0]), Math.cos(x[0] + x[1])}),
                800,
                7,
                0.001,
                1);
        assertThat(Pathline.reconstruct(recording.measured(), Flows.NO_PRESSURE)
                        .report()
                        .warnings())
                .anyMatch(warning -> warning.contains("--incompressible false"));
        assertThat(Flows.error(
                        Pathline.reconstruct(
                                        recording.measured(), Flows.NO_PRESSURE.with(Settings.INCOMPRESSIBLE, false))
                                .particles(3)
                                .values()
                                .gradient(),
                        recording.gradient(3)))
                .isLessThan(0.04);
    }

    @Test
    void tooFewParticlesForTheEddiesAreWarnedOf() {
        ExactFlow fine = Flows.steady(
                Flows.box(0, 40, 0, 40),
                0.02,
                x -> TestFlow.VORTICES.exact().velocity().apply(0.0, x));
        assertThat(Pathline.reconstruct(Recording.of(fine, 250, 6, 1e-4, 1).measured(), Flows.NO_PRESSURE)
                        .report()
                        .warnings())
                .anyMatch(warning -> warning.contains("under-resolved"));
    }

    @Test
    void overridesAreUsedAndReportedInTheInputsUnits() {
        Settings settings = Flows.NO_PRESSURE
                .with(Settings.NOISE, List.of(0.02, 0.03))
                .with(Settings.TRACK_SMOOTHING, 0.25)
                .with(Settings.LENGTH_SCALE, 1.5)
                .with(Settings.REGULARISATION, 0.04)
                .with(Settings.PATCH_SAMPLES, 50)
                .with(Settings.CELL_SIZE, 0.0)
                .with(Settings.TIME_WINDOW, 3);
        Map<String, Object> used = Pathline.reconstruct(
                        Flows.vortices(300, 6, 0.01).measured(), settings)
                .report()
                .estimated();
        assertThat(Stream.of(
                                "track_smoothing",
                                "length_scale",
                                "regularisation",
                                "patch_samples",
                                "cell_size",
                                "time_window")
                        .mapToDouble(key -> ((Number) used.get(key)).doubleValue())
                        .toArray())
                .containsExactly(new double[] {0.25, 1.5, 0.04, 50, 0, 3}, within(1e-9));
        assertThatThrownBy(() -> settings.with(Settings.SHAPE, 0.1))
                .hasMessage("--shape applies only to --method published.");
    }

    @Test
    void aRunCanBeCancelled() {
        Progress impatient = new Progress() {
            private volatile boolean fitting;

            @Override
            public void update(String stage, double fraction) {
                fitting |= stage.startsWith("Fitting");
            }

            @Override
            public boolean cancelled() {
                return fitting;
            }
        };
        assertThatThrownBy(
                        () -> Pathline.reconstruct(Flows.vortices(200, 5, 0.01).measured(), Settings.auto(), impatient))
                .isInstanceOf(CancellationException.class);
    }
}
