package org.pathline.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.pathline.Flows;
import org.pathline.field.FieldValues;
import org.pathline.field.GradientRule;
import org.pathline.field.NoField;
import org.pathline.field.ScalarField;
import org.pathline.field.VelocityField;
import org.pathline.fit.estimator.Estimator;
import org.pathline.fit.estimator.FrameEstimate;
import org.pathline.fit.estimator.SavedPlan;
import org.pathline.fit.estimator.TunedEstimator;
import org.pathline.fit.frames.FitContext;
import org.pathline.geometry.Bodies;
import org.pathline.geometry.Wall;
import org.pathline.io.result.Json;
import org.pathline.io.result.ModelFolder;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.pipeline.FieldTiming;
import org.pathline.pipeline.FittedField;
import org.pathline.pipeline.FlowValues;
import org.pathline.pipeline.Method;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Report;
import org.pathline.pipeline.Scales;
import org.pathline.pipeline.Settings;
import org.pathline.runtime.MemoryBudget;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;
import org.pathline.validation.Recording;

/** What {@link Estimator} promises. The estimator of every {@link Method} is held to it, and one that fits blocks. */
@ParameterizedClass(name = "{0}")
@MethodSource("estimators")
class EstimatorContractTest {
    private static final int FRAMES = 10;
    private static final Recording VORTICES = Flows.vortices(700, FRAMES, 0.001);
    private static final Tracks TRACKS = VORTICES.measured();

    private final Estimator estimator;
    private final Settings settings;

    EstimatorContractTest(Estimator estimator, Method method) {
        this.estimator = estimator;
        settings = Settings.auto().with(Settings.METHOD, method);
    }

    static Stream<Arguments> estimators() {
        return Stream.concat(
                Stream.of(Method.values()).map(method -> Arguments.of(Estimators.of(method), method)),
                Stream.of(Arguments.of(new BlockEstimator(), Method.PUBLISHED)));
    }

    private Reconstruction reconstruct(Tracks tracks, Settings given) {
        return Fitting.tune(estimator, FitContext.of(tracks, given, Progress.SILENT))
                .fitAll(new MemorySink());
    }

    @Test
    void itRecoversAnExactFlowWithNoDivergence() {
        Reconstruction flow = reconstruct(TRACKS, settings);
        FlowValues values = flow.particles(5).values();

        assertThat(Flows.error(values.velocity(), VORTICES.velocity(5))).isLessThan(0.25);
        assertThat(new FieldValues(values.velocity(), values.gradient()).divergence())
                .containsOnly(new double[] {0}, within(1e-6));
        assertThat(Arrays.stream(values.pressure())).allMatch(Double::isFinite);
        assertThat(flow.report().settings())
                .containsKeys(estimator.options().stream().map(Option::key).toArray(String[]::new));
    }

    @Test
    void itsOptionsAreItsOwnAndThoseOfOtherMethodsAreRefused() {
        assertThat(estimator.options())
                .doesNotHaveDuplicates()
                .doesNotContainAnyElementsOf(Settings.OF_ALL_METHODS)
                .isSubsetOf(Settings.OPTIONS);
        assertThat(Settings.OPTIONS)
                .filteredOn(option -> !Settings.OF_ALL_METHODS.contains(option)
                        && !estimator.options().contains(option))
                .isNotEmpty()
                .allSatisfy(foreign -> {
                    Options options = settings.options()
                            .withText(foreign, foreign.fallbackText().orElse("20"));
                    assertThatThrownBy(() -> new Settings(options, Optional.empty()))
                            .isInstanceOf(InputException.class)
                            .hasMessageContaining(foreign.flag() + " applies only to");
                });
    }

    /** The follower goes backwards, on one thread, and keeps its tracks on disk. */
    @Test
    void itsSavedPlanGivesTheSameBitsInAnyOrder(@TempDir Path folder) {
        Fitting tuned =
                Fitting.tune(estimator, FitContext.of(TRACKS, settings.with(Settings.THREADS, 3), Progress.SILENT));
        Json.write(tuned.tuning().plan(), folder.resolve("plan.json"));
        MemorySink expected = new MemorySink();
        tuned.fitAll(expected);

        FitContext context =
                Flows.context(TRACKS, settings.with(Settings.THREADS, 1), time -> Bodies.NONE, new MemoryBudget(0));
        TunedEstimator follower = estimator.follow(Json.read(folder.resolve("plan.json"), SavedPlan.class), context);
        Blocks blocks = tuned.blocks();
        for (int block = blocks.count() - 1; block >= 0; block--) {
            List<FrameEstimate> estimates =
                    follower.begin(blocks.first(block), blocks.end(block)).get();
            assertThat(estimates).hasSize(blocks.end(block) - blocks.first(block));
            for (int i = 0; i < estimates.size(); i++) {
                FrameEstimate found = estimates.get(i);
                FittedField field = expected.field(blocks.first(block) + i, Bodies.NONE);
                double[][] points = field.support().points();
                assertThat(found.particles().fit().position())
                        .isEqualTo(expected.particles(blocks.first(block) + i).position());
                assertThat(found.timeDerivative().isPresent()).isEqualTo(follower.givesTimeDerivative());
                assertThat(read(
                                found.velocity().compact(),
                                found.pressure().orElseThrow().withZeroMean().compact(),
                                points))
                        .isEqualTo(read(field.velocity(), field.pressure(), points));
            }
        }
        assertThat(context.report).isEqualTo(Report.blank(TRACKS));
    }

    @Test
    void itsFieldsAreSavedWithAllTheirBits(@TempDir Path folder) {
        MemorySink sink = new MemorySink();
        Fitting.tune(estimator, FitContext.of(TRACKS, settings, Progress.SILENT))
                .fitAll(sink);
        FittedField field = sink.field(5, Bodies.NONE);
        ModelFolder model = new ModelFolder(folder, 2);
        model.begin(Optional.empty());
        model.write(5, sink.particles(5), Optional.of(field));

        FittedField opened = model.field(5, Bodies.NONE);
        double[][] points = field.support().points();
        assertThat(read(opened.velocity(), opened.pressure(), points))
                .isEqualTo(read(field.velocity(), field.pressure(), points));
        assertThat(read(opened.timeDerivative().orElse(NoField.INSTANCE), NoField.INSTANCE, points))
                .isEqualTo(read(field.timeDerivative().orElse(NoField.INSTANCE), NoField.INSTANCE, points));
    }

    @Test
    void aSteadyFlowPoolsAllFramesAndPressureCanBeLeftOut() {
        Reconstruction flow =
                reconstruct(TRACKS, settings.with(Settings.STEADY, true).with(Settings.PRESSURE, false));
        double[][] point = Flows.point(4, 3);

        assertThat(flow.header().timing()).isEqualTo(FieldTiming.ALL_FRAMES_POOLED);
        assertThat(flow.probe(0.1, point).velocity()[0][0])
                .isFinite()
                .isEqualTo(flow.probe(0.75, point).velocity()[0][0]);
        assertThat(flow.probe(0.1, point).pressure()[0]).isNaN();
        assertThat(flow.report().estimated()).doesNotContainKey("pressure_unit");
    }

    @Test
    void aFrameWithTooFewSamplesHasNoFieldAndIsCounted() {
        Tracks thinned = Flows.changed(TRACKS, (i, frame) -> i == 6 ? frame.select(new int[] {0, 1, 2}) : frame);
        Reconstruction flow = reconstruct(thinned, settings);

        assertThat(flow.report().counts()).containsEntry("frames_without_a_field", 1L);
        assertThat(flow.particles(6).values().velocity()[0]).hasSize(3).containsOnly(Double.NaN);
        assertThat(flow.probe(0.3, Flows.point(4, 3)).velocity()[0][0]).isFinite();
    }

    /** A disc jumps halfway through the recording. */
    @Test
    void bodiesAreTakenAtEachFramesOwnTime() {
        List<Bodies> discs = Stream.of("circle:2,3,1", "circle:7,3,1")
                .map(disc -> Scales.of(TRACKS)
                        .place(
                                new Bodies.Description(disc, false, Wall.FREE, new double[2], List.of()),
                                Optional.empty())
                        .at(0))
                .toList();
        FitContext context =
                Flows.context(TRACKS, settings, time -> discs.get(time < 4.5 ? 0 : 1), MemoryBudget.ofHeap());
        Reconstruction flow = Fitting.tune(estimator, context).fitAll(new MemorySink());

        for (int frame : new int[] {0, 9}) {
            double[] solid = {frame == 0 ? 2 : 7, 3};
            double[] fluid = {frame == 0 ? 7 : 2, 3};
            double time = TRACKS.timeline().time()[frame];
            double[][] measured = TRACKS.frame(frame).position();
            boolean[] outlier = flow.particles(frame).outlier();
            Function<double[], IntStream> near = centre -> IntStream.of(Columns.rowsWhere(
                    outlier.length, row -> Vectors.length(Vectors.minus(Columns.row(measured, row), centre)) < 0.7));

            assertThat(near.apply(solid)).isNotEmpty().allMatch(row -> outlier[row]);
            assertThat(near.apply(fluid)).anyMatch(row -> !outlier[row]);
            assertThat(flow.probe(time, Flows.point(solid)).velocity()[0][0]).isNaN();
            assertThat(flow.probe(time, Flows.point(fluid)).velocity()[0][0]).isFinite();
            assertThat(flow.wallsAt(time).bodies().unscaled().distance(Vectors.plus(solid, 1.2, new double[] {0, 1})))
                    .isBetween(0.0, 0.3);
        }
    }

    @Test
    void itStopsWhenCancelled() {
        Flows.Stoppable progress = new Flows.Stoppable();
        Fitting tuned = Fitting.tune(estimator, FitContext.of(TRACKS, settings, progress));
        progress.stop();

        assertThatThrownBy(() -> tuned.fitAll(new MemorySink())).isInstanceOf(CancellationException.class);
    }

    private static double[][] read(VelocityField velocity, ScalarField pressure, double[][] points) {
        VelocityField.AtParticles values = velocity.atParticles(points, GradientRule.PATCHES, Flows.WORKERS);
        return Columns.beside(
                values.values().velocity(),
                values.values().gradient(),
                values.variance(),
                pressure.read(points, Flows.WORKERS));
    }
}
