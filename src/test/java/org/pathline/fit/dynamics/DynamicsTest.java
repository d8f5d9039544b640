package org.pathline.fit.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.pathline.Flows;
import org.pathline.field.FieldValues;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.pipeline.FlowValues;
import org.pathline.pipeline.Method;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Report;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.Frame;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Timeline;
import org.pathline.tracks.Tracks;
import org.pathline.validation.ExactFlow;
import org.pathline.validation.Recording;
import org.pathline.validation.TestFlow;

/** On Taylor's vortices, an exact solution in the plane, with about four particles to a wavelength. */
class DynamicsTest {
    private static final ExactFlow VORTICES = new ExactFlow(
            Flows.box(0, 36, 0, 24), 0.2, TestFlow.VORTICES.exact().velocity());
    // In SI units, since the tracks are in cm.
    private static final double VISCOSITY = 1e-4 * TestFlow.VISCOSITY;
    private static final Settings AUTO = Settings.auto().with(Settings.VISCOSITY, VISCOSITY);
    private static final Settings DYNAMICS = AUTO.with(Settings.METHOD, Method.DYNAMICS);

    private static Recording record(int frames, long seed) {
        return Recording.of(VORTICES, 400, frames, 0.003, seed);
    }

    /** Of the gradient in each frame. */
    private static double[] errors(Reconstruction flow, Recording recording) {
        return IntStream.range(0, flow.timeline().size())
                .mapToDouble(frame -> Flows.error(
                        Columns.orElse(flow.particles(frame).values().gradient(), recording.gradient(frame)),
                        recording.gradient(frame)))
                .toArray();
    }

    @Test
    void itGainsAcrossTwoWindowsAndSaysWhere() {
        Recording recording = record(36, 1);
        Reconstruction auto = Pathline.reconstruct(recording.measured(), AUTO);
        List<String> stages = Collections.synchronizedList(new ArrayList<>());
        Reconstruction flow =
                Pathline.reconstruct(recording.measured(), DYNAMICS, (stage, fraction) -> stages.add(stage));
        double[] before = errors(auto, recording);
        double[] after = errors(flow, recording);
        assertThat(IntStream.range(0, 36)).allMatch(frame -> after[frame] < 1.05 * before[frame]);
        assertThat(RowOps.sum(after)).isLessThan(0.8 * RowOps.sum(before));

        double[][] points = Flows.scatter(Flows.box(3, 33, 3, 21), 300, 2);
        FlowValues between = flow.probe(3.5, points);
        double[][] truth = Flows.at(points, x -> VORTICES.velocity().apply(3.5, x));
        ToDoubleFunction<FlowValues> miss = values -> Flows.error(Columns.orElse(values.velocity(), truth), truth);
        assertThat(miss.applyAsDouble(between)).isLessThan(0.8 * miss.applyAsDouble(auto.probe(3.5, points)));
        assertThat(DoubleStream.of(new FieldValues(between.velocity(), between.gradient()).divergence())
                        .filter(Double::isFinite))
                .hasSizeGreaterThan(250)
                .allMatch(divergence -> Math.abs(divergence) < 1e-9);

        Report report = flow.report();
        assertThat(report.quality().get("dynamics_share")).isBetween(0.3, 1.0);
        assertThat(report.quality().get("dynamics_gain")).isBetween(0.03, 0.8);
        assertThat(report.quality().get("dynamics_residual")).isBetween(1e-4, 0.3);
        assertThat((List<?>) report.estimated().get("dynamics_share_in_time")).hasSize(32);
        assertThat(report.estimated())
                .containsKey("dynamics_share_along_y")
                .doesNotContainKey("dynamics_share_along_z");
        assertThat((Double) report.estimated().get("dynamics_viscosity")).isCloseTo(VISCOSITY, within(1e-15));
        assertThat(stages).anyMatch(stage -> stage.matches("Fitting the dynamics, about \\d+ (s|min) left"));
    }

    @Test
    void aViscosityTenTimesTooLargeLeavesTheResultOfAuto() {
        Recording recording = record(13, 1);
        Reconstruction flow =
                Pathline.reconstruct(recording.measured(), DYNAMICS.with(Settings.VISCOSITY, 10 * VISCOSITY));
        Reconstruction auto = Pathline.reconstruct(recording.measured(), AUTO.with(Settings.VISCOSITY, 10 * VISCOSITY));
        assertThat(flow.report().warningCodes()).contains("dynamics");
        assertThat(errors(flow, recording)).isEqualTo(errors(auto, recording));
        assertThat(flow.particles(6).values().pressure())
                .isEqualTo(auto.particles(6).values().pressure());
    }

    @Test
    void itGainsWithABodyAndUnevenStepsButLeavesTheFluidBesideTheBodyToAuto() {
        Recording whole = record(16, 2);
        int[] kept = {0, 1, 2, 4, 5, 6, 7, 9, 10, 12, 13, 14, 15};
        UnaryOperator<Tracks> uneven = tracks -> new Tracks(
                new Timeline(
                        IntStream.of(kept).asLongStream().toArray(),
                        Columns.select(tracks.timeline().time(), kept)),
                IntStream.of(kept).mapToObj(tracks::frame).toList(),
                tracks.units(),
                tracks.provenance());
        Recording recording = new Recording(VORTICES, uneven.apply(whole.truth()), uneven.apply(whole.measured()));
        Reconstruction auto = Pathline.reconstruct(recording.measured(), AUTO.with(Settings.BODIES, "circle:18,12,3"));
        Reconstruction flow =
                Pathline.reconstruct(recording.measured(), DYNAMICS.with(Settings.BODIES, "circle:18,12,3"));
        assertThat(RowOps.sum(errors(flow, recording))).isLessThan(0.9 * RowOps.sum(errors(auto, recording)));
        double[][] points = {{21.01, 30}, {12, 12}};
        double[] change = Columns.squaredDistances(
                flow.probe(2.6, points).velocity(), auto.probe(2.6, points).velocity());
        assertThat(change[0]).isLessThan(0.01 * change[1]);
    }

    @Test
    void whatCannotShowHowAFlowEvolvesIsRefused() {
        Tracks tracks = record(8, 1).measured();
        Tracks pairs = Flows.changed(
                tracks,
                (index, frame) -> new Frame(
                        LongStream.of(frame.track())
                                .map(track -> track + index / 2 * 10_000L)
                                .toArray(),
                        frame.position()));
        Map.of(
                        Flows.snapshot(
                                tracks.frame(0).position(), tracks.frame(0).position()),
                        "velocity snapshots",
                        pairs,
                        "no track has more than two samples",
                        record(4, 1).measured(),
                        "not 5 frames in a row")
                .forEach((refused, reason) -> assertThatThrownBy(() -> Pathline.reconstruct(refused, DYNAMICS))
                        .isInstanceOf(InputException.class)
                        .hasMessageContainingAll(reason, "Use --method auto"));
        assertThatThrownBy(() -> DYNAMICS.with(Settings.INCOMPRESSIBLE, false))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--incompressible false");
    }

    @Test
    void autoRecommendsItOnlyWhereThereIsErrorToRemoveAndTimeToDoSo() {
        Function<Recording, Object> seconds = recording -> Pathline.reconstruct(recording.measured(), Flows.NO_PRESSURE)
                .report()
                .estimated()
                .get("dynamics_core_seconds");
        assertThat((Long) seconds.apply(Recording.of(VORTICES, 200, 13, 0.003, 1)))
                .isBetween(1L, 30L);
        assertThat(seconds.apply(Recording.of(VORTICES, 200, 6, 0.003, 1))).isNull();
        assertThat(seconds.apply(Flows.vortices(700, 10, 0.001))).isNull();
    }
}
