package org.pathline.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.Flows;
import org.pathline.field.FieldValues;
import org.pathline.fit.estimator.FrameEstimate;
import org.pathline.fit.frames.FitContext;
import org.pathline.fit.frames.FrameState;
import org.pathline.fit.frames.TrackStage;
import org.pathline.fit.frames.TuningFrames;
import org.pathline.fit.published.PublishedEstimator;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;
import org.pathline.runtime.Lazy;
import org.pathline.runtime.Stage;
import org.pathline.tracks.Frame;
import org.pathline.tracks.Tracks;
import org.pathline.trajectory.RbfTrackFitter;
import org.pathline.validation.ExactFlow;
import org.pathline.validation.Recording;
import org.pathline.validation.TestFlow;

class AccuracyTest {
    private static final Recording ABC = Recording.of(TestFlow.ABC.exact(), 2500, 9, 0.001, 1);
    private static final Lazy<Reconstruction> FLOW = new Lazy<>(() -> Pathline.reconstruct(
            ABC.measured(), Settings.auto().with(Settings.DENSITY, 2e4).with(Settings.TIME_WINDOW, 1)));
    private static final double[][] INSIDE = Flows.scatter(Flows.box(0.5, 4.5, 0.5, 3.5, 0.5, 2.5), 500, 2);

    @Test
    void particlesGetTheVelocityAndATraceFreeGradient() {
        FlowValues values = FLOW.get().particles(4).values();
        assertThat(Flows.error(values.velocity(), ABC.velocity(4))).isLessThan(0.003);
        assertThat(Flows.error(values.gradient(), ABC.gradient(4))).isLessThan(0.02);
        assertThat(new FieldValues(values.velocity(), values.gradient()).divergence())
                .containsOnly(new double[] {0}, within(1e-9));
    }

    @Test
    void theNoiseIsFoundAndNothingIsWarnedOf() {
        assertThat((List<?>) FLOW.get().report().estimated().get("noise"))
                .hasSize(3)
                .allMatch(sigma -> Math.abs((Double) sigma / 0.001 - 1) < 0.1);
        assertThat(FLOW.get().report().warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.025, 0.2, 0.213})
    void anyPlaceAndTimeCanBeProbed(double time) {
        ExactFlow exact = ABC.flow();
        FlowValues values = FLOW.get().probe(time, INSIDE);
        assertThat(Flows.error(
                        values.velocity(),
                        Flows.at(INSIDE, x -> exact.velocity().apply(time, x))))
                .isLessThan(0.004);
        assertThat(Flows.error(values.gradient(), Flows.at(INSIDE, x -> exact.gradient(time, x))))
                .isLessThan(0.03);
        double h = 1e-4;
        assertThat(Flows.error(
                        values.acceleration(),
                        Flows.at(
                                INSIDE,
                                x -> Vectors.times(
                                        1 / h,
                                        Vectors.minus(
                                                exact.velocity().apply(time + h, exact.carry(x, time, h)),
                                                exact.velocity().apply(time, x))))))
                .isLessThan(0.12);
    }

    @Test
    void thereIsNoValueOutsideTheDataOrTheRecording() {
        assertThat(FLOW.get()
                        .probe(0.2, new double[][] {{6, 1e300, Double.NaN}, {2, 2, 2}, {1, 1, 1}})
                        .velocity()[0])
                .containsOnly(Double.NaN);
        assertThat(FLOW.get().probe(0.41, INSIDE).pressure()).containsOnly(Double.NaN);
        assertThat(FLOW.get().probe(-0.01, INSIDE).gradient()[0]).containsOnly(Double.NaN);
    }

    @Test
    void uncertaintyMatchesTheError() {
        FlowValues values = FLOW.get().probe(0.2, INSIDE);
        double[][] errors = Columns.plus(
                values.velocity(),
                -1,
                Flows.at(INSIDE, x -> ABC.flow().velocity().apply(0.2, x)));
        assertThat(Math.sqrt(Columns.meanSquare(errors) / Columns.meanSquare(values.sigma())))
                .isBetween(0.5, 1.5);
    }

    /** With so little noise, nearly all of the error at an end is the bias of fitting tracks from one side. */
    @Test
    void uncertaintyCoversTheBiasInTheEndFrames() {
        Recording recording = Flows.vortices(4000, 9, 5e-4);
        Reconstruction flow = Pathline.reconstruct(recording.measured(), Flows.NO_PRESSURE);

        for (int frame : new int[] {0, 8}) {
            FlowValues values = flow.particles(frame).values();
            double[][] errors = Columns.plus(values.velocity(), -1, recording.velocity(frame));
            double[] scores = Columns.flatten(errors);
            RowOps.divide(scores, Columns.flatten(values.sigma()));
            // The median size of a standard normal is 0.67.
            assertThat(Columns.median(Arrays.stream(scores).map(Math::abs).toArray()))
                    .isBetween(0.3, 1.0);
        }
    }

    @Test
    void pressureAndViscosityAreThoseOfTheNavierStokesSolution() {
        // In a Beltrami flow, p = -density |u|^2 / 2 for the observer who moves with the stream.
        // The tracks are in cm, and the pressure and the viscosity in SI units.
        double[] truth = Flows.at(INSIDE, x -> new double[] {
            -Math.pow(
                    Vectors.length(Vectors.minus(ABC.flow().velocity().apply(0.2, x), new double[] {0.8, 0.3, -0.2})),
                    2)
        })[0];
        assertThat(Flows.error(Flows.centred(FLOW.get().probe(0.2, INSIDE).pressure()), Flows.centred(truth)))
                .isLessThan(0.04);
        assertThat((Double) FLOW.get().report().estimated().get("viscosity"))
                .isCloseTo(1e-4 * TestFlow.VISCOSITY, withinPercentage(25));
    }

    @Test
    void tracksAreSmoothBetweenFrames() {
        Frame between = FLOW.get().tracksAt(0.22);
        Frame before = ABC.truth().frame(4);
        double[][] start = Columns.select(
                before.position(),
                Arrays.stream(between.track())
                        .mapToInt(track -> Arrays.binarySearch(before.track(), track))
                        .toArray());
        assertThat(between.size()).isGreaterThan(2300);
        assertThat(Math.sqrt(Columns.meanSquare(Columns.plus(
                        between.position(), -1, Flows.at(start, x -> ABC.flow().carry(x, 0.2, 0.02))))))
                .isLessThan(0.0005);
    }

    @Test
    void stepThreeLowersThePositionError() {
        Recording recording = Flows.vortices(2000, 11, 0.01);
        ToDoubleFunction<Integer> error = rounds -> {
            Reconstruction flow =
                    Pathline.reconstruct(recording.measured(), Flows.NO_PRESSURE.with(Settings.ROUNDS, rounds));
            return Flows.error(
                    flow.particles(0).values().position(),
                    recording.truth().frame(0).position());
        };
        assertThat(error.applyAsDouble(1)).isLessThan(0.8 * error.applyAsDouble(0));
    }

    @Test
    void thePublishedStepThreeLowersItToo() {
        Recording recording = Flows.vortices(4000, 11, 0.01);
        Tracks tracks = recording.measured();
        Settings settings = Settings.published().with(Settings.PRESSURE, false);
        FitContext context = FitContext.of(tracks, settings, Progress.SILENT);
        Stage<FrameState> first = TrackStage.measured(context)
                .fittedBy(RbfTrackFitter.smoothing(
                        context.options.get(Settings.SHAPE), context.options.get(Settings.TRACK_OVERSAMPLING)));
        ToDoubleFunction<FrameState> error = state -> Flows.error(
                state.fit().position(),
                context.scales.inside(recording.truth().frame(5).position()));
        FrameEstimate last = new PublishedEstimator()
                .tune(context, TuningFrames.of(context))
                .begin(5, 6)
                .get()
                .get(0);

        assertThat(error.applyAsDouble(last.particles())).isLessThan(0.95 * error.applyAsDouble(first.get(5)));
    }

    @Test
    void thePublishedMethodIsTraceFreeAtTheParticles() {
        FlowValues values = Pathline.reconstruct(
                        ABC.measured(),
                        Settings.published().with(Settings.PRESSURE, false).with(Settings.REFERENCE_POINTS, 56))
                .particles(4)
                .values();
        assertThat(Flows.error(values.gradient(), ABC.gradient(4))).isLessThan(0.08);
        assertThat(new FieldValues(values.velocity(), values.gradient()).divergence())
                .containsOnly(new double[] {0}, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"200,8,0.001,0.1", "1000,2,0.0002,0.1", "1000,3,0,0.03", "1000,8,0,0.01"})
    void fewParticlesFewFramesAndExactDataWork(int particles, int frames, double noise, double limit) {
        Recording recording = Flows.vortices(particles, frames, noise);
        assertThat(Flows.error(
                        Pathline.reconstruct(recording.measured(), Settings.auto())
                                .particles(frames / 2)
                                .values()
                                .gradient(),
                        recording.gradient(frames / 2)))
                .isLessThan(limit);
    }
}
