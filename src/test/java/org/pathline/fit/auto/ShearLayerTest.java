package org.pathline.fit.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pathline.commands.catalogue.Calls.call;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathline.Flows;
import org.pathline.Results;
import org.pathline.field.FieldValues;
import org.pathline.field.FrameSamples;
import org.pathline.field.GradientRule;
import org.pathline.field.VelocitySamples;
import org.pathline.field.regularised.FieldKind;
import org.pathline.field.regularised.FieldOverrides;
import org.pathline.field.regularised.FieldTuning;
import org.pathline.geometry.Bodies;
import org.pathline.io.result.ResultFolder;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.pipeline.FlowValues;
import org.pathline.pipeline.Reconstruction;
import org.pathline.validation.ExactFlow;
import org.pathline.validation.Recording;
import org.pathline.validation.TestFlow;

/** Kernels take the shape of a flow that has one. */
class ShearLayerTest {
    private static final double NOISE = 0.003;

    /** Oblique layers, each about one particle spacing thick. Any parallel flow solves Euler's equations. */
    private static final ExactFlow LAYERS = Flows.steady(Flows.box(0, 1, 0, 1, 0, 1), 0.02, x -> {
        double across = (x[0] + 2 * x[1] + 2 * x[2]) / 3;
        return Vectors.times(Math.tanh(2 * Math.sin(9 * across)), Vectors.unit(new double[] {2, -1, 0}));
    });

    /** Spherical layers that turn about one axis, so that no one stretch suits them all. */
    private static final ExactFlow SHELLS = Flows.steady(LAYERS.box(), 0.02, x -> {
        double[] offset = Vectors.minus(x, new double[] {0.5, 0.5, 0.5});
        return Vectors.times(
                Math.tanh(2 * Math.sin(9 * Vectors.length(offset) - 4)), Vectors.cross(offset, new double[] {1, 1, 1}));
    });

    private static VelocitySamples samples(ExactFlow flow) {
        double[][] points = Flows.scatter(flow.box(), 2500, 1);
        Random random = new Random(2);
        return new VelocitySamples(
                points,
                Flows.at(
                        points,
                        x -> Arrays.stream(flow.velocity().apply(0.0, x))
                                .map(u -> u + NOISE * random.nextGaussian())
                                .toArray()),
                Flows.at(points, x -> new double[] {NOISE * NOISE, NOISE * NOISE, NOISE * NOISE}));
    }

    private static FieldTuning round(VelocitySamples samples) {
        FieldOverrides none = FieldOverrides.of(FieldKind.DIVERGENCE_FREE, Optional.empty(), false);
        return FieldTuning.of(List.of(new FrameSamples(samples, Bodies.NONE)), 1, none, Flows.WORKERS);
    }

    @Test
    void stretchedKernelsFindTheGradientOfThinLayersBetter() {
        VelocitySamples samples = samples(SHELLS);
        double[][] inside = Flows.scatter(Flows.box(0.1, 0.9, 0.1, 0.9, 0.1, 0.9), 500, 3);
        ToDoubleFunction<FieldTuning> error = tuning -> Flows.error(
                tuning.fitter()
                        .fit(new FrameSamples(samples, Bodies.NONE), Flows.WORKERS)
                        .evaluate(inside, GradientRule.PATCHES, Flows.WORKERS)
                        .gradient(),
                Flows.at(inside, x -> SHELLS.gradient(0, x)));
        FieldTuning round = round(samples);

        assertThat(error.applyAsDouble(round.stretchedIfBetter())).isLessThan(0.8 * error.applyAsDouble(round));
    }

    @Test
    void roundEddiesKeepRoundKernels() {
        assertThat(round(samples(TestFlow.ABC.exact())).stretchedIfBetter().stretches())
                .isFalse();
    }

    @Test
    void aStretchedResultIsTraceFreeAndTheSameFromShards(@TempDir Path folder) throws IOException {
        Recording recording = Recording.of(LAYERS, 1500, 5, 1e-4, 1);
        Path tracks = Flows.save(recording.measured(), folder.resolve("tracks.csv"));
        String context = "tracks=[%s] out=[%s] volumes=none time_window=1";
        call("reconstruct", context, tracks, folder.resolve("single"));
        call("tune", context, tracks, folder.resolve("spread"));
        call("shard", "result=[%s] frames=0:4 threads=1", folder.resolve("spread"));
        call("merge", "result=[%s]", folder.resolve("spread"));
        Reconstruction flow = ResultFolder.open(folder.resolve("single"));
        FlowValues values = flow.particles(2).values();

        Results.assertSame(folder.resolve("spread"), folder.resolve("single"));

        assertThat(Flows.error(values.gradient(), recording.gradient(2))).isLessThan(0.08);
        assertThat(Columns.meanSquare(
                        new double[][] {new FieldValues(values.velocity(), values.gradient()).divergence()}))
                .isLessThan(1e-18);
    }
}
