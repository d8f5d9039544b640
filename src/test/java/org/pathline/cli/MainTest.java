package org.pathline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import ij.ImagePlus;
import ij.io.Opener;
import ij.measure.Calibration;
import io.jhdf.HdfFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathline.Flows;
import org.pathline.commands.ReconstructFlow;
import org.pathline.commands.catalogue.Tasks;
import org.pathline.numerics.Vectors;
import org.pathline.validation.Recording;
import org.scijava.Context;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;

class MainTest {
    @TempDir
    static Path folder;

    private static Path tracks;
    private static Path result;

    private record Call(int status, String out, String err) {}

    private static Call run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        return new Call(
                Main.run(
                        Arrays.stream(arguments).map(Object::toString).toArray(String[]::new),
                        new PrintWriter(out, true),
                        new PrintWriter(err, true)),
                out.toString(),
                err.toString());
    }

    /** An off-centre vortex along z, in a box with three different sides: u = -y, v = x near its axis at (2, -1). */
    private static double[] vortex(double[] x) {
        return Vectors.plus(
                new double[] {0, 0, 0.2},
                Math.exp(-(x[0] - 2) * (x[0] - 2) - (x[1] + 1) * (x[1] + 1)),
                new double[] {-(x[1] + 1), x[0] - 2, 0});
    }

    @BeforeAll
    static void reconstruct() {
        tracks = Flows.save(
                Recording.of(Flows.steady(Flows.box(1, 5, -3, 0, 10, 11), 0.1, MainTest::vortex), 1200, 5, 1e-4, 1)
                        .measured(),
                folder.resolve("run 7.csv"));
        result = folder.resolve("result");
        assertThat(run(
                                "reconstruct",
                                tracks,
                                "--out",
                                result,
                                "--length-unit",
                                "mm",
                                "--time-unit",
                                "s",
                                "--volumes",
                                "q,strain,vorticity")
                        .status)
                .isZero();
    }

    private static Map<String, double[]> table(Path file) throws IOException {
        List<String[]> rows = Files.readAllLines(file).stream()
                .map(line -> line.split(",", -1))
                .toList();
        Map<String, double[]> columns = new LinkedHashMap<>();
        IntStream.range(0, rows.get(0).length)
                .forEach(i -> columns.put(
                        rows.get(0)[i],
                        rows.stream()
                                .skip(1)
                                .mapToDouble(row -> Double.parseDouble(row[i]))
                                .toArray()));
        return columns;
    }

    @Test
    void theResultHasARowForEachSampleAndAReport() throws IOException {
        Map<String, double[]> particles = table(result.resolve("particles.csv"));
        assertThat(String.join(" ", particles.keySet()))
                .isEqualTo("track frame t x y z u v w ax ay az dudx dudy dudz dvdx dvdy dvdz dwdx dwdy dwdz q p "
                        + "dpdx dpdy dpdz sigma_u sigma_v sigma_w sigma_p outlier");
        assertThat(particles.get("track")).containsExactly(table(tracks).get("track"));
        assertThat(particles.get("y")).containsExactly(table(tracks).get("y"), within(1e-3));
        assertThat(JsonParser.parseString(Files.readString(result.resolve("report.json")))
                        .getAsJsonObject()
                        .keySet())
                .containsExactly(
                        "version",
                        "build",
                        "input",
                        "settings",
                        "estimated",
                        "counts",
                        "quality",
                        "seconds",
                        "warnings",
                        "warning_codes");
    }

    @Test
    void theVortexIsAtItsPlaceInVolumesProbesAndMeshes() throws IOException {
        ImagePlus image =
                new Opener().openImage(result.resolve("volumes/vorticity.tif").toString());
        Calibration scale = image.getCalibration();
        int slice = image.getStackIndex(3, (int) Math.round(scale.getRawZ(10.5)) + 1, 3);
        assertThat(image.getStack().getProcessor(slice).getInterpolatedValue(scale.getRawX(2), scale.getRawY(-1)))
                .isCloseTo(2, within(0.03));
        assertThat(image.getStack().getSliceLabel(slice)).isEqualTo("vorticity_z [1/s] z=10.5 t=0.2");
        assertThat(List.of(
                        scale.getUnit(),
                        scale.frameInterval,
                        image.getNChannels(),
                        image.getNFrames(),
                        image.getDisplayRangeMin()))
                .containsExactly("mm", 0.1, 3, 5, -image.getDisplayRangeMax());

        Path points = Files.writeString(
                folder.resolve("points.csv"), "t,x,y,z\n0.25,2,-1,10.5\n9,2,-1,10.5\n0,2,-1,20\n0,2,-1,10.5\n");
        assertThat(run("probe", result, points, "--out", folder.resolve("probed.csv"), "--quantities", "swirl").err)
                .contains("2 lie outside");
        assertThat(table(folder.resolve("probed.csv")).get("swirl"))
                .containsExactly(new double[] {1, Double.NaN, Double.NaN, 1}, within(0.02));

        assertThat(run("render", result, "--level", "0.5", "--out", folder.resolve("core.stl")).status)
                .isZero();
        ByteBuffer stl =
                ByteBuffer.wrap(Files.readAllBytes(folder.resolve("core.stl"))).order(ByteOrder.LITTLE_ENDIAN);
        // Q = (1 - 2 s) exp(-2 s) is 0.5 at s = 0.1575.
        assertThat(IntStream.range(0, stl.getInt(80))
                        .mapToDouble(cell ->
                                Math.hypot(stl.getFloat(96 + 50 * cell) - 2, stl.getFloat(100 + 50 * cell) + 1)))
                .isNotEmpty()
                .allMatch(radius -> Math.abs(radius - 0.397) < 0.04);
    }

    @Test
    void exportsAndPathlinesHoldTheSameFlow() throws IOException {
        for (String form : List.of("vtk", "tecplot", "hdf5")) {
            assertThat(run(
                                    "export",
                                    result,
                                    "--to",
                                    form,
                                    "--out",
                                    folder.resolve(form),
                                    "--volumes",
                                    "velocity",
                                    "--grid-bounds",
                                    "2.5:3,-1:-1,10.5:10.5",
                                    "--grid-spacing",
                                    "0.5")
                            .status)
                    .isZero();
        }
        double expected = vortex(new double[] {2.5, -1, 0})[1];
        try (HdfFile file = new HdfFile(folder.resolve("hdf5/volumes.h5"))) {
            assertThat((double)
                            ((float[][][][][]) file.getDatasetByPath("velocity").getData())[2][1][0][0][0])
                    .isCloseTo(expected, within(0.003));
        }
        assertThat(Double.parseDouble(Files.readAllLines(folder.resolve("tecplot/volumes.dat")).stream()
                        .filter(line -> Character.isDigit(line.charAt(0)))
                        .findFirst()
                        .orElseThrow()
                        .split(" ", -1)[4]))
                .isCloseTo(expected, within(0.003));
        String encoded =
                Files.readAllLines(folder.resolve("vtk/volumes_00002.vti")).get(6);
        assertThat((double) ByteBuffer.wrap(Base64.getDecoder().decode(encoded))
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .getFloat(12))
                .isCloseTo(expected, within(0.003));

        Path seeds = Files.writeString(folder.resolve("seeds.csv"), "x,y,z\n2,-1,10.5\n");
        run(
                "pathlines",
                result,
                "--seeds",
                seeds,
                "--from",
                "0.4",
                "--to",
                "0",
                "--step",
                "0.2",
                "--out",
                folder.resolve("paths.csv"));
        assertThat(table(folder.resolve("paths.csv")).get("z"))
                .containsExactly(new double[] {10.5, 10.46, 10.42}, within(0.001));
    }

    @Test
    void theSciJavaCommandGivesAnImglib2Volume() throws Exception {
        try (Context context = new Context(CommandService.class)) {
            CommandModule module = context.service(CommandService.class)
                    .run(
                            ReconstructFlow.class,
                            true,
                            "options",
                            "tracks=[" + tracks
                                    + "] volumes=q pressure=false grid_bounds=1.5:4,-2:-1,10.5:10.5 grid_spacing=0.5")
                    .get();
            RandomAccessibleInterval<?> q =
                    (RandomAccessibleInterval<?>) ((Map<?, ?>) module.getOutput("volumes")).get("q");
            assertThat(q.dimensionsAsLongArray()).containsExactly(6, 3, 1, 1, 5);
            assertThat(((FloatType) q.getAt(1, 2, 0, 0, 3)).getRealDouble()).isCloseTo(1, within(0.03));
        }
    }

    @Test
    void infoDescribesTheTracks() {
        JsonObject info =
                JsonParser.parseString(run("info", "--json", tracks).out).getAsJsonObject();
        assertThat(info.keySet()).contains("format", "samples", "tracks", "frames", "dimensions", "min", "max");
        assertThat(info.get("max").getAsJsonArray().get(2).getAsDouble()).isCloseTo(11, within(0.01));
    }

    @Test
    void everySubcommandHasHelpAndBadUsageIsStatusTwo() {
        Tasks.OF_COMMAND_LINE.forEach(
                task -> assertThat(run(task.name(), "--help").out).contains("Usage: pathline " + task.name()));
        assertThat(Stream.of(
                                run(),
                                run("reconstruct", tracks),
                                run("info", tracks, "--dt", "soon"),
                                run("info", folder.resolve("none")),
                                run("probe", folder, tracks, "--out", folder.resolve("x")))
                        .map(Call::status))
                .containsOnly(2);
    }

    @Test
    void aResultIsReplacedOnlyWhenAskedAndNeverByAFailure(@TempDir Path own) throws IOException {
        Path planar = Flows.save(Flows.vortices(100, 3, 0.001).measured(), own.resolve("planar.csv"));
        Path out = own.resolve("out");
        assertThat(run("reconstruct", planar, "--out", out).status).isZero();
        Files.writeString(out.resolve("notes.txt"), "mine");

        assertThat(run("reconstruct", planar, "--out", out).err).contains("--overwrite");
        assertThat(run("reconstruct", planar, "--out", own, "--overwrite").err).contains("not a Pathline result");
        assertThat(run("reconstruct", planar, "--out", out, "--overwrite", "--box", "0:1,0:1").err)
                .contains("too few usable tracks");
        assertThat(own.toFile().list()).containsOnly("planar.csv", "out");
        assertThat(out.resolve("volumes/q.tif")).exists();

        assertThat(run("reconstruct", planar, "--out", out, "--overwrite", "--volumes", "none").status)
                .isZero();
        assertThat(out.toFile().list()).containsOnly("model", "particles.csv", "report.json", "notes.txt");
    }

    @Test
    void aSwitchTakesAWordOrNoneAndAReportsAutoLeavesAnOptionOpen() {
        Path tracks = Flows.save(Flows.vortices(100, 4, 0.001).measured(), folder.resolve("few.csv"));
        assertThat(run("info", "--json", tracks, "--dt", "auto", "--length-unit", "auto").out)
                .startsWith("{")
                .contains("pixel");
        assertThat(run("info", tracks, "--json", "true").out).startsWith("{");
        assertThat(run("info", "--json", "false", tracks).out).startsWith("format");
        assertThat(run("info", "--json=false", tracks).out).startsWith("format");
    }

    @Test
    void aConsoleGetsItsOwnCodePage() {
        ByteArrayOutputStream console = new ByteArrayOutputStream();
        System.setProperty("sun.console-under-test.encoding", "cp850");
        Main.writer(console, "console-under-test").printf("\u00B5m");
        assertThat(console.toByteArray()).containsExactly(0xE6, 'm');
    }
}
