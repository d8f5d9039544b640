package org.pathline.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.pathline.Flows;
import org.pathline.io.InputOptions;
import org.pathline.io.TrackFiles;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.options.Options;
import org.pathline.runtime.Lazy;
import org.pathline.tracks.Frame;
import org.pathline.tracks.Timeline;
import org.pathline.tracks.Tracks;

class InvarianceTest {
    private static final Tracks TRACKS = Flows.vortices(400, 7, 0.002).measured();
    private static final Lazy<FlowValues> PLAIN = new Lazy<>(() -> middle(TRACKS, Settings.auto()));

    private static FlowValues middle(Tracks tracks, Settings settings) {
        return Pathline.reconstruct(tracks, settings).particles(3).values();
    }

    @Property(tries = 4, seed = "1", edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.OFF)
    void unitsAndOriginsOnlyScaleTheResult(@ForAll long seed) {
        Random random = new Random(seed);
        double length = Math.exp(6 * random.nextGaussian());
        double time = Math.exp(6 * random.nextGaussian());
        double shift = 100 * random.nextGaussian();
        Timeline timeline = new Timeline(
                TRACKS.timeline().number(),
                Arrays.stream(TRACKS.timeline().time())
                        .map(t -> time * (t + shift))
                        .toArray());
        List<Frame> frames = IntStream.range(0, timeline.size())
                .mapToObj(TRACKS::frame)
                .map(frame -> new Frame(frame.track(), Flows.at(frame.position(), x ->
                        new double[] {length * (x[0] + shift), length * (x[1] - shift)})))
                .toList();
        FlowValues moved = middle(new Tracks(timeline, frames, TRACKS.units(), TRACKS.provenance()), Settings.auto());

        assertThat(Flows.error(
                        Columns.scaled(moved.gradient(), time), PLAIN.get().gradient()))
                .isLessThan(1e-5);
        assertThat(Flows.error(
                        Columns.scaled(moved.sigma(), time / length),
                        PLAIN.get().sigma()))
                .isLessThan(1e-4);
        assertThat(Flows.error(
                        Columns.scaled(Flows.centred(moved.pressure()), Math.pow(time / length, 2)),
                        Flows.centred(PLAIN.get().pressure())))
                .isLessThan(1e-4);
    }

    @Property(tries = 3, seed = "2", edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.OFF)
    void aUniformStreamOnlyAddsItself(@ForAll long seed) {
        double[] stream = new Random(seed).doubles(2, -8, 8).toArray();
        FlowValues swept = middle(
                Flows.changed(
                        TRACKS,
                        (i, frame) -> new Frame(
                                frame.track(),
                                Flows.at(
                                        frame.position(),
                                        x -> Vectors.plus(x, TRACKS.timeline().time()[i], stream)))),
                Settings.auto());

        assertThat(Flows.error(
                        Flows.at(swept.velocity(), u -> Vectors.minus(u, stream)),
                        PLAIN.get().velocity()))
                .isLessThan(1e-3);
        assertThat(Flows.error(swept.gradient(), PLAIN.get().gradient())).isLessThan(5e-3);
    }

    @Property(tries = 2, seed = "3", edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.OFF)
    void neitherRowOrderNorThreadsChangeABit(@ForAll long seed) throws IOException {
        Path file = Flows.save(TRACKS, Files.createTempFile("tracks", ".csv"));
        List<String> lines = Files.readAllLines(file);
        Collections.shuffle(lines.subList(1, lines.size()), new Random(seed));
        Tracks shuffled = TrackFiles.read(
                Files.write(file, lines),
                Options.NONE.with(InputOptions.LENGTH_UNIT, "cm").with(InputOptions.TIME_UNIT, "s"));
        Files.delete(file);
        FlowValues again = middle(shuffled, Settings.auto().with(Settings.THREADS, 1 + Math.floorMod(seed, 5)));

        assertThat(again.gradient()).isDeepEqualTo(PLAIN.get().gradient());
        assertThat(again.pressure()).containsExactly(PLAIN.get().pressure());
    }
}
