package org.pathline.fit.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.UnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.Flows;
import org.pathline.numerics.Vectors;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.Frame;
import org.pathline.tracks.Tracks;
import org.pathline.validation.ExactFlow;
import org.pathline.validation.Recording;

/** Flows that change far faster across a thin volume than along it. */
class ThinFlowTest {
    private static final double THICKNESS = 0.03;

    /** A rotation about an oblique axis, which is its own inverse: by half a turn. */
    private static double[] turned(double[] x) {
        double[] axis = Vectors.unit(new double[] {1, 2, 4});
        return Vectors.minus(Vectors.times(2 * Vectors.dot(axis, x), axis), x);
    }

    private static void assertResolved(UnaryOperator<double[]> velocity, long seed, double limit) {
        ExactFlow upright = Flows.steady(Flows.box(0, 3, 0, 3, 0, THICKNESS), 0.05, velocity);
        Recording recording = Recording.of(upright, 200, 7, 2e-5, seed);
        Tracks oblique = Flows.changed(
                recording.measured(),
                (index, frame) -> new Frame(frame.track(), Flows.at(frame.position(), ThinFlowTest::turned)));
        ExactFlow exact = Flows.steady(upright.box(), 0.05, x -> turned(velocity.apply(turned(x))));
        Reconstruction flow = Pathline.reconstruct(oblique, Flows.NO_PRESSURE);
        double[][] places = Flows.at(recording.truth().frame(3).position(), ThinFlowTest::turned);

        assertThat(Flows.error(flow.particles(3).values().gradient(), Flows.at(places, x -> exact.gradient(0, x))))
                .isLessThan(limit);
        assertThat(flow.report().warningCodes()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void aChannelKeepsItsProfile(long seed) {
        assertResolved(x -> new double[] {4 * x[2] * (THICKNESS - x[2]) / (THICKNESS * THICKNESS), 0, 0}, seed, 0.005);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void squeezedEddiesAreAsGoodAsRoundOnes(long seed) {
        assertResolved(
                x -> new double[] {
                    Math.sin(100 * x[2]) + Math.cos(x[1]),
                    Math.sin(x[0]) + Math.cos(100 * x[2]),
                    (Math.sin(x[1]) + Math.cos(x[0])) / 100
                },
                seed,
                0.03);
    }
}
