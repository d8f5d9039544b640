package org.pathline.fit.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.pathline.Flows;
import org.pathline.numerics.Columns;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.Frame;
import org.pathline.tracks.Provenance;
import org.pathline.tracks.Timeline;
import org.pathline.tracks.Tracks;
import org.pathline.tracks.Units;
import org.pathline.validation.ExactFlow;
import org.pathline.validation.Recording;

class OneTracerTest {
    private static final int SAMPLES = 300;

    /** It spirals outward, and is seen at uneven times. Among many tracks, one with its id would be withheld. */
    private static Tracks tracer() {
        Random random = new Random(1);
        double[] time = IntStream.range(0, SAMPLES)
                .mapToDouble(i -> 0.2 * (i + 0.4 * (i % 3 == 0 ? 1 : 0)))
                .toArray();
        List<Frame> frames = Arrays.stream(time)
                .mapToObj(t -> new Frame(
                        new long[] {9},
                        Flows.point(
                                Math.exp(0.02 * t) * Math.cos(t) + 0.001 * random.nextGaussian(),
                                Math.exp(0.02 * t) * Math.sin(t) + 0.001 * random.nextGaussian())))
                .toList();
        return new Tracks(
                new Timeline(LongStream.range(0, SAMPLES).toArray(), time),
                frames,
                new Units("m", "s"),
                Provenance.generated("tracer"));
    }

    @Test
    void oneTracerGivesASteadyFlow() {
        Reconstruction flow = Pathline.reconstruct(
                tracer(), Flows.NO_PRESSURE.with(Settings.STEADY, true).with(Settings.INCOMPRESSIBLE, false));
        double[][] points = {{2, 0, -1.5}, {0, -2.5, 1}};
        assertThat(Flows.error(flow.probe(10, points).velocity(), Flows.at(points, x ->
                        new double[] {0.02 * x[0] - x[1], 0.02 * x[1] + x[0]})))
                .isLessThan(0.005);
    }

    @Test
    void withoutSteadyTheOptionIsNamed() {
        assertThatThrownBy(() -> Pathline.reconstruct(tracer(), Settings.auto()))
                .hasMessageContaining("--steady");
    }

    /** A tracer passes now and then, and the frames between hold only lone samples. */
    @Test
    void rarePassesAreEnoughForASteadyFlow() {
        ExactFlow shear = Flows.steady(Flows.box(0, 4, 0, 4), 0.1, x -> new double[] {0.1 * x[1], 0});
        double[][] starts = Flows.scatter(Flows.box(0, 3.8, 0, 4), 60, 1);
        Tracks tracks = Flows.changed(Recording.of(shear, 1, 60 * 20, 0, 1).truth(), (index, frame) -> {
            double[] place = shear.carry(Columns.row(starts, index / 20), 0, 0.1 * (index % 20 % 4));
            return new Frame(new long[] {index % 20 < 4 ? index / 20 : 100 + index}, Flows.point(place));
        });
        Reconstruction flow = Pathline.reconstruct(tracks, Flows.NO_PRESSURE.with(Settings.STEADY, true));

        assertThat(flow.probe(1, Flows.point(2, 2)).velocity()[0][0]).isCloseTo(0.2, within(0.002));
    }
}
