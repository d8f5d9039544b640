package org.pathline.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ByteProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.Experiments;
import org.pathline.Flows;
import org.pathline.analysis.BodyForces;
import org.pathline.analysis.NumberTable;
import org.pathline.commands.catalogue.Calls;
import org.pathline.commands.task.Outcome;
import org.pathline.io.result.Hyperstacks;
import org.pathline.io.result.ResultFolder;
import org.pathline.io.result.Staging;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;
import org.pathline.validation.ExactFlow;
import org.pathline.validation.Recording;

class MovingBodiesTest {
    private static final double RATE = 2;
    private static final int FRAMES = 11;
    private static final double STEP = 0.08;

    /** Potential flow round a cylinder of radius 1 that swings along x in a stream. */
    private static final ExactFlow SWINGING = new ExactFlow(Flows.box(-3.5, 3.5, -3, 3), STEP, (t, x) -> {
        double[] y = {x[0] - shift(t), x[1]};
        double strength = (2 - 0.5 * RATE * Math.cos(RATE * t)) / Math.pow(Math.max(1, Vectors.dot(y, y)), 2);
        return new double[] {2 - strength * (y[0] * y[0] - y[1] * y[1]), -strength * 2 * y[0] * y[1]};
    });

    @TempDir
    static Path folder;

    private static String tracks;

    private static double shift(double time) {
        return 0.5 * Math.sin(RATE * time);
    }

    @BeforeAll
    static void record() throws IOException {
        Tracks outside = Flows.changed(
                Recording.of(SWINGING, 1200, FRAMES, 0.0005, 1).measured(),
                (index, frame) -> frame.select(Columns.rowsWhere(
                        frame.size(),
                        row -> Math.hypot(frame.position()[0][row] - shift(index * STEP), frame.position()[1][row])
                                > 1)));
        tracks = "tracks=[" + Flows.save(outside, folder.resolve("tracks.csv"))
                + "] volumes=none pressure=false length_unit=mm time_unit=s ";
        Files.writeString(
                folder.resolve("motion.csv"),
                IntStream.range(0, FRAMES)
                        .mapToObj(frame -> frame * STEP + ",1," + shift(frame * STEP) + ",0\n")
                        .collect(Collectors.joining("", "t,body,x,y\n", "")));
        ImageStack stack = new ImageStack(200, 150);
        for (int frame = 0; frame < FRAMES; frame++) {
            ByteProcessor image = new ByteProcessor(200, 150);
            for (int i = 0; i < image.getPixelCount(); i++) {
                image.set(
                        i,
                        Math.hypot(0.02 * (i % 200 - 100) - shift(frame * STEP), 0.02 * (Math.floorDiv(i, 200) - 75))
                                        < 1
                                ? 1
                                : 0);
            }
            stack.addSlice(image);
        }
        ImagePlus mask = new ImagePlus("mask", stack);
        mask.getCalibration().setUnit("mm");
        mask.getCalibration().pixelWidth = 0.02;
        mask.getCalibration().pixelHeight = 0.02;
        mask.getCalibration().xOrigin = 100;
        mask.getCalibration().yOrigin = 75;
        Staging.writeFile(folder.resolve("mask.tif"), false, out -> Hyperstacks.encode(mask, mask.getFileInfo(), out));
    }

    private static Outcome reconstruct(String options) {
        return Calls.call("reconstruct", "%s", tracks + options.replace("DIR", folder.toString()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bodies=circle:0,0,1 motion=[DIR/motion.csv]", "mask=[DIR/mask.tif]"})
    void aSavedFlowHasItsWallWhereTheBodyIsAndItsAddedMass(String body, @TempDir Path out) {
        reconstruct(body + " wall=no-penetration density=1e9 out=[" + out + "]");
        Reconstruction flow = ResultFolder.open(out);

        double time = 5 * STEP;
        double[][] near = Flows.at(
                Flows.scatter(Flows.box(-1, 1, -1, 1), 200, 1),
                x -> Vectors.plus(new double[] {shift(time), 0}, 1.1, Vectors.unit(x)));
        double[][] found = flow.probe(time, near).velocity();
        double[][] truth = Flows.at(near, x -> SWINGING.velocity().apply(time, x));
        assertThat(Arrays.stream(found[0]).filter(Double::isNaN).count()).isLessThan(20);
        assertThat(Flows.error(Columns.orElse(found, truth), truth)).isLessThan(0.01);
        assertThat(flow.probe(0, Flows.point(1.1, 0)).velocity()[0][0]).isFinite();
        assertThat(flow.probe(time + STEP / 3, Flows.point(1.1, 0)).velocity()[0][0])
                .isNaN();
        NumberTable forces =
                BodyForces.of(flow, flow.timeline().time(), Progress.SILENT).table();
        assertThat(forces.size()).isEqualTo(FRAMES - 4);
        assertThat(Flows.error(new double[][] {forces.column("fx")}, Flows.at(new double[][] {forces.column("t")}, t ->
                        new double[] {Math.PI * RATE * RATE * shift(t[0])})))
                .isLessThan(0.12);
    }

    @Test
    void aTurnMovesTheWallsAndGivesThemItsVelocityThoughItsAnglesWrap() {
        double[] time = Experiments.frames(20, 0.25);
        double[] angle = Arrays.stream(time)
                .map(t -> Math.IEEEremainder(2 * t, 2 * Math.PI))
                .toArray();
        Motion motion = Motion.of(1, time, new double[][] {time, new double[20], new double[20]}, new double[][] {
            new double[20], new double[20], angle
        });
        Geometry geometry = new Bodies.Description(
                        "box:1,0,0,3,1,1:no-slip:0,0,5", false, Wall.FREE, new double[3], List.of(motion))
                .place(Optional.empty(), new double[3], 1, 1);

        // After three quarters of a turn, the box's far end points down.
        double t = 0.75 * Math.PI;
        Bodies.Contact contact = geometry.at(t).contact(0, new double[] {1.5 + t, -3, 0.5});

        assertThat(contact.foot().point()).containsExactly(new double[] {1.5 + t, -2, 0.5}, within(1e-6));
        assertThat(contact.foot().normal()).containsExactly(new double[] {0, -1, 0}, within(1e-6));
        assertThat(contact.velocity()).containsExactly(new double[] {5, 1, 5}, within(1e-6));
    }

    @Test
    void framesArePooledRoundABodyThatOnlySpins() throws IOException {
        Files.writeString(folder.resolve("spin.csv"), "t,body,x,y,rz [deg]\n0,1,0,0,0\n1,1,0,0,90\n");

        Reconstruction flow = reconstruct(
                        "bodies=circle:0,0,1 motion=[DIR/spin.csv] method=published steady frames=0:2")
                .flow()
                .orElseThrow();

        assertThat(flow.header().allFramesPooled()).isTrue();
        assertThat(flow.wallsAt(0.1)
                        .bodies()
                        .unscaled()
                        .contact(0, new double[] {2, 0})
                        .velocity())
                .containsExactly(new double[] {0, Math.PI / 2}, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "t,body,x,y;0,1,0,0;1,1,1,0|time_window=3|cannot be pooled",
                "t,body,x,y;0,1,0,0;0.5,1,1,0||run from t = 0.0 to 0.5",
                "t,body,x,y;0,2,0,0;1,2,1,0||moves body 2",
                "t,body,x,y;0,0,0,0;1,0,1,0||count from 1",
                "t,body,x,y;0,1,0,0;0,1,1,0;1,1,0,0||two rows",
                "t,body,x,y,rx;0,1,0,0,0;1,1,0,0,1||planar",
                "t,x,y;0,0,0||header must be",
                "t,body,x,y;0,1,0,0;1,1,0,0|mask=[DIR/mask.tif] wall=no-slip|how its walls slide",
                "t,body,x,y;0,1,0,0;1,1,0,0|mask=[DIR/mask.tif] frames=0:3|one frame or 4"
            })
    void aBadMotionIsRefused(String rows, String more, String cause, @TempDir Path own) throws IOException {
        Path file = Files.writeString(own.resolve("bad.csv"), rows.replace(';', '\n') + "\n");

        assertThatThrownBy(() -> reconstruct("bodies=circle:0,0,1 motion=[" + file + "] " + Objects.toString(more, "")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
