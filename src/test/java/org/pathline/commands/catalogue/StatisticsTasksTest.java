package org.pathline.commands.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathline.Experiments;
import org.pathline.Flows;
import org.pathline.analysis.Quantity;
import org.pathline.analysis.Reading;
import org.pathline.commands.task.Given;
import org.pathline.commands.task.Outcome;
import org.pathline.io.result.ResultFolder;
import org.pathline.options.MacroText;
import org.pathline.options.Options;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.Tracks;
import org.pathline.volume.Volume;

class StatisticsTasksTest {
    @TempDir
    static Path folder;

    private static Path tracks;
    private static Path result;

    /** A shear along x, and a fluctuation of 0.1 along z. */
    @BeforeAll
    static void average() {
        tracks = Flows.save(
                Experiments.bursts(
                        Flows.box(0, 4, 0, 2, 0, 2),
                        8,
                        new double[] {0, 0.01, 0.02, 0.03},
                        1000,
                        1e-5,
                        1,
                        random -> x -> new double[] {x[1] * (3 - x[1]), 0, random.nextBoolean() ? 0.1 : -0.1}),
                folder.resolve("tracks.csv"));
        result = folder.resolve("mean");
        average(result, "");
    }

    private static Outcome average(Path out, String more) {
        return Calls.call(
                "statistics",
                "tracks=[%s] out=[%s] length_unit=mm time_unit=s fluid=water bin=1,0.25,0.5 "
                        + "bodies=plane:0,0,0,0,1,0 %s",
                tracks,
                out,
                more);
    }

    @Test
    void theFolderHasTablesPlotsAndCalibratedVolumes() throws IOException {
        JsonObject wall = JsonParser.parseString(Files.readString(result.resolve("report.json")))
                .getAsJsonObject()
                .getAsJsonArray("walls")
                .get(0)
                .getAsJsonObject();
        ImagePlus velocity = IJ.openImage(result.resolve("volumes/velocity.tif").toString());

        assertThat(result.toFile().list())
                .contains(
                        "walls.csv",
                        "wall-profiles.csv",
                        "wall-profiles.png",
                        "mean-velocity.png",
                        "reynolds-stresses.png");
        assertThat(Files.readAllLines(result.resolve("statistics.csv")).get(0))
                .startsWith("x,y,z,phase,count,u,v,w,uu,uv,uw,vv,vw,ww,p,sigma_u,")
                .endsWith("sigma_ww,sigma_p");
        assertThat(wall.getAsJsonArray("tau").get(0).getAsDouble())
                .isCloseTo(3 * 998.2 * 1.004e-6, withinPercentage(1));
        assertThat(velocity.getDimensions()).containsExactly(4, 8, 3, 4, 1);
        assertThat(velocity.getCalibration().getY(2)).isCloseTo(0.625, within(1e-6));
        assertThat((double) velocity.getStack().getProcessor(1).getf(1, 2)).isCloseTo(0.625 * 2.375, within(1e-3));
    }

    @Test
    void theResultIsAFlowThatOtherCommandsRead() {
        Reconstruction flow = ResultFolder.open(result);

        Reading reading =
                Reading.probe(flow, 7, new double[][] {{1.7, 1.7, 5}, {0.05, 1.3, 1}, {1, 1, 1}}, Options.NONE);

        assertThat(reading.values().velocity()[0])
                .containsExactly(new double[] {0.1475, 2.21, Double.NaN}, within(0.01));
        assertThat(reading.values().gradient()[1][1]).isCloseTo(0.4, within(0.01));
        assertThat(Quantity.TURBULENT_ENERGY.of(reading)[0][1]).isCloseTo(0.005, withinPercentage(10));
        assertThat(Quantity.COUNT.of(reading)[0][1]).isCloseTo(24_000 / 128.0, withinPercentage(30));
        assertThat(Calls.call("figure", "result=[%s] quantity=ww vectors=50 particles=speed size=300x200", result)
                        .pictures)
                .singleElement()
                .satisfies(picture -> assertThat(picture.get().getWidth()).isEqualTo(300));
        Calls.call(
                "export",
                "result=[%s] out=[%s] volumes=reynolds-stress grid_spacing=0.5",
                result,
                folder.resolve("vtk"));
        assertThat(folder.resolve("vtk/volumes.pvd")).exists();
        assertThatThrownBy(() -> Calls.call("report", "result=[%s]", result)).hasMessageContaining("has no particles");
    }

    @Test
    void overwritingKeepsWhatTheUserAddedAndNothingElse(@TempDir Path out) throws IOException {
        average(out, "");
        Files.writeString(out.resolve("volumes/mine.tif"), "mine");

        assertThatThrownBy(() -> average(out, "")).hasMessageContaining("--overwrite");
        average(out, "overwrite volumes=count");

        assertThat(out.resolve("volumes").toFile().list()).containsExactlyInAnyOrder("mine.tif", "count.tif");
        assertThat(out.toFile().list()).noneMatch(name -> name.startsWith("kept"));
        assertThatThrownBy(() -> average(folder, "overwrite")).hasMessageContaining("new or empty folder");
    }

    @Test
    void turbulenceSavesATableAndAPlotOfEach(@TempDir Path out) {
        Outcome outcome = Calls.call("turbulence", "tracks=[%s] out=[%s]", tracks, out);

        assertThat(Stream.of("structure-functions", "autocorrelation", "accelerations"))
                .allMatch(name -> Files.exists(out.resolve(name + ".csv")) && Files.exists(out.resolve(name + ".png")));
        assertThat(outcome.tables).containsKeys("Turbulence", "Structure functions");
        assertThat(outcome.messages).anyMatch(line -> line.matches("  RMS acceleration: .* \\w+/\\w+\\^2, over .*"));
    }

    @Test
    void aFitRefusesAStatisticalQuantityBeforeItStarts(@TempDir Path out) {
        assertThatThrownBy(() -> Calls.call("reconstruct", "tracks=[%s] volumes=reynolds-stress out=[%s]", tracks, out))
                .hasMessageContaining("needs a result of Flow Statistics");
        assertThat(out).isEmptyDirectory();
    }

    /** A third of the energy lies in a wave that is far finer than the particles' spacing. */
    @Test
    void theStatisticsOfFieldsSayHowMuchEnergyTheyLack() {
        AtomicInteger burst = new AtomicInteger();
        Tracks sparse =
                Experiments.bursts(Flows.box(0, 4, 0, 4), 8, new double[] {0, 0.01, 0.02}, 300, 1e-5, 1, any -> {
                    double phase = Math.PI / 4 * burst.getAndIncrement();
                    return x -> new double[] {Math.sqrt(2) * Math.sin(x[1] + phase), Math.sin(400 * x[0] + phase)};
                });
        Reconstruction flow = Pathline.reconstruct(sparse, Flows.NO_PRESSURE.with(Settings.TIME_WINDOW, 1));

        Outcome outcome = ViewTasks.SAMPLE.run(
                MacroText.parse("statistics volumes=dissipation grid_spacing=0.25", ViewTasks.SAMPLE.options()),
                Given.of(flow),
                Progress.SILENT);

        Volume stress = outcome.samplings.get(1).volumes(Progress.SILENT).get(1);
        double energy = IntStream.range(0, stress.grid().planeSize())
                .mapToDouble(i -> stress.plane(0)[i] + stress.plane(2)[i])
                .filter(Double::isFinite)
                .average()
                .orElseThrow();
        assertThat(outcome.messages.get(0)).contains("of the dissipation");
        assertThat(Double.parseDouble(outcome.messages.get(1).replaceAll("\\D", "")))
                .isGreaterThan(20)
                .isCloseTo(100 * (1 - energy / 1.5), within(5.0));
    }
}
