package org.pathline.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.ImagePlus;
import ij.measure.Calibration;
import ij.measure.ResultsTable;
import java.io.File;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import net.imglib2.RealRandomAccessible;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathline.Flows;
import org.pathline.Results;
import org.pathline.commands.catalogue.Tasks;
import org.pathline.commands.task.Task;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;
import org.pathline.validation.ExactFlow;
import org.pathline.validation.TestFlow;
import org.pathline.volume.VolumeImg;
import org.scijava.Context;
import org.scijava.app.StatusService;
import org.scijava.app.event.StatusEvent;
import org.scijava.command.Command;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;
import org.scijava.convert.ConvertService;
import org.scijava.event.EventHandler;
import org.scijava.event.EventService;
import org.scijava.log.LogLevel;
import org.scijava.log.LogMessage;
import org.scijava.log.LogService;
import org.scijava.log.StderrLogService;
import org.scijava.module.ModuleItem;
import org.scijava.module.ModuleService;

/** The SciJava commands, as a script calls them. */
class CommandsTest {
    private static final ExactFlow TRUTH = TestFlow.VORTICES.exact();
    private static final Tracks TRACKS = Flows.vortices(300, 5, 0.001).measured();

    @TempDir
    static Path folder;

    private static Context context;
    private static CommandService commands;
    private static File file;
    private static CommandModule fitted;

    @BeforeAll
    static void fit() throws Exception {
        context = new Context(CommandService.class, ConvertService.class, StatusService.class, LogService.class);
        context.service(LogService.class).setLevel(LogLevel.INFO);
        ((StderrLogService) context.service(LogService.class))
                .setPrintStreams(level -> new PrintStream(OutputStream.nullOutputStream()));
        commands = context.service(CommandService.class);
        file = Flows.save(TRACKS, folder.resolve("run 7.csv")).toFile();
        fitted = run(
                ReconstructFlow.class,
                "tracks",
                file,
                "lengthUnit",
                "mm",
                "timeUnit",
                "s",
                "density",
                998.0,
                "gridSpacing",
                0.5,
                "gridBounds",
                "1:8,1:5");
    }

    @AfterAll
    static void close() {
        context.dispose();
    }

    private static CommandModule run(Class<? extends Command> command, Object... inputs) throws Exception {
        return commands.run(command, false, inputs).get();
    }

    private static Object flow() {
        return fitted.getOutput("flow");
    }

    private static VolumeImg volume(CommandModule module, String key) {
        return (VolumeImg) ((Map<?, ?>) module.getOutput("volumes")).get(key);
    }

    private static void assertRefused(String message, Class<? extends Command> command, Object... inputs) {
        assertThatThrownBy(() -> run(command, inputs))
                .isInstanceOf(ExecutionException.class)
                .cause()
                .cause()
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void everyTaskIsACommandThatListsEachOfItsOptions() {
        for (Task task : Tasks.ALL) {
            CommandInfo info = commands.getCommands().stream()
                    .filter(command -> command.getDescription().equals(task.description()))
                    .findFirst()
                    .orElseThrow();
            assertThat(info.getProblems()).isEmpty();
            assertThat(info.getMenuPath()).isEmpty();
            assertThat(info.canRunHeadless()).isTrue();
            assertThat(info.inputs())
                    .allMatch(input -> !input.getLabel().isBlank()
                            && !input.getDescription().isBlank())
                    .noneMatch(ModuleItem::isPersisted)
                    .extracting(ModuleItem::getName)
                    .contains("options")
                    .containsAll(task.options().stream()
                            .map(option -> Input.nameOf(option.key()))
                            .toList());
        }
    }

    @Test
    void inputsAreTypedAndTheSearchBarHasWordsToFind() {
        CommandInfo info = commands.getCommand(ReconstructFlow.class);

        assertThat(Stream.of("tracks", "density", "minLength", "steady", "quantities")
                        .map(name -> info.getInput(name).getType().getSimpleName()))
                .containsExactly("File", "Double", "Integer", "Boolean", "String");
        assertThat(info.getInput("method").getChoices())
                .extracting(Object::toString)
                .contains("auto", "published");
        assertThat(info.isVisible()).isTrue();
        assertThat(info.getTitle()).contains("Reconstruct Flow", "Q-criterion", "PTV", "vortex");
    }

    @Test
    void statisticsGiveTablesPlotsAndVolumes() throws Exception {
        CommandModule mean = run(FlowStatistics.class, "tracks", file, "bin", "2", "quantities", "turbulent-energy");

        ResultsTable table = (ResultsTable) mean.getOutput("table");
        assertThat(volume(mean, "turbulent-energy").getAt(1, 0, 0, 0, 0).getRealDouble())
                .isCloseTo((table.getValue("uu", 1) + table.getValue("vv", 1)) / 2, withinPercentage(0.01));
        assertThat(((Map<?, ?>) mean.getOutput("plots")).get("Mean velocity")).isInstanceOf(ImagePlus.class);
        assertThat(((Map<?, ?>) run(TurbulenceStatistics.class, "tracks", file).getOutput("tables"))
                        .get("Autocorrelation"))
                .isInstanceOf(ResultsTable.class);
    }

    @Test
    void qConvertsToACalibratedImage() {
        ImagePlus image = context.service(ConvertService.class).convert(fitted.getOutput("q"), ImagePlus.class);
        Calibration scale = image.getCalibration();
        double[] g = TRUTH.gradient(0.3, new double[] {5, 2});

        assertThat(image.getDimensions()).containsExactly(15, 9, 1, 1, 5);
        assertThat(List.of(scale.getUnit(), scale.getValueUnit())).containsExactly("mm", "1/s^2");
        assertThat(new double[] {scale.getX(8), scale.getY(2), scale.frameInterval})
                .containsExactly(new double[] {5, 2, 0.1}, within(1e-12));
        assertThat((double) image.getStack().getProcessor(4).getf(8, 2))
                .isCloseTo(g[0] * g[3] - g[1] * g[2], within(0.03));
        assertThat(((VolumeImg) fitted.getOutput("strain")).channels()).containsExactly("sxx", "sxy", "syy");
    }

    @Test
    void commandsChainWithoutFiles() throws Exception {
        Object tracks = run(GenerateTestFlow.class, "flow", "vortices", "particles", 300, "frameCount", 5)
                .getOutput("tracks");
        Object flow =
                run(ReconstructFlow.class, "tracks", tracks, "pressure", false).getOutput("flow");
        CommandModule sampled = run(
                SampleVolumes.class,
                "flow",
                flow,
                "quantities",
                List.of("vorticity", "speed"),
                "gridSpacing",
                new double[] {1, 0.5},
                "options",
                "grid_bounds=2:6,2:4");
        Path points = Files.writeString(folder.resolve("points.csv"), "t,x,y\n0.2,4,3\n");
        ResultsTable probed = (ResultsTable)
                run(ProbePoints.class, "flow", flow, "points", points.toFile()).getOutput("table");
        run(ExportFlow.class, "flow", flow, "out", folder.resolve("export").toString(), "to", "tiff");

        double[] g = TRUTH.gradient(0.2, new double[] {4, 3});
        assertThat(volume(sampled, "vorticity").getAt(2, 2, 0, 0, 2).getRealDouble())
                .isCloseTo(g[2] - g[1], within(0.05));
        assertThat(volume(sampled, "speed").spacing()).containsExactly(1, 0.5);
        assertThat(probed.getValue("v", 0))
                .isCloseTo(TRUTH.velocity().apply(0.2, new double[] {4, 3})[1], within(0.02));
        assertThat(folder.resolve("export")).isDirectoryRecursivelyContaining("glob:**q.tif");
    }

    @Test
    void aFlowInMemoryIsSavedAsIfItHadBeenFittedIntoTheFolder() throws Exception {
        Path direct = folder.resolve("direct");
        Path later = folder.resolve("later");
        Object flow = run(ReconstructFlow.class, "tracks", file).getOutput("flow");
        run(ReconstructFlow.class, "tracks", file, "out", direct.toFile());
        Object saved =
                run(SaveResult.class, "flow", flow, "out", later.toFile()).getOutput("flow");

        Results.assertSame(later, direct);
        assertThat(((Reconstruction) saved).fingerprint())
                .isEqualTo(((Reconstruction) flow).fingerprint())
                .isNotEqualTo(((Reconstruction) flow()).fingerprint());
        assertRefused("Give overwrite", SaveResult.class, "flow", flow, "out", later.toFile());
    }

    @Test
    void badInputThrowsInTheWordsOfTheInputs() {
        assertRefused(
                Path.of("missing.csv").toAbsolutePath().toString(), ReconstructFlow.class, "tracks", "missing.csv");
        assertRefused(
                "minLength is given twice",
                ReconstructFlow.class,
                "tracks",
                file,
                "minLength",
                2,
                "options",
                "min_length=3");
        assertRefused("density", ReconstructFlow.class, "tracks", file, "density", -1);
        assertRefused("method", ReconstructFlow.class, "tracks", file, "method", "best");
        assertRefused("read already", ReconstructFlow.class, "tracks", TRACKS, "dt", 2);
        assertRefused("not both", SampleVolumes.class, "flow", flow(), "result", folder.toFile());
        assertRefused("no flow", SampleVolumes.class);
    }

    @ParameterizedTest
    @CsvSource({
        "density=1, Pa, 1",
        "fluid=water, Pa, 998.2",
        "fluid=air, Pa, 1.204",
        "'', m^2/s^2 (per unit density), 1"
    })
    void pressureSaysWhetherItHasADensity(String fluid, String unit, double density) throws Exception {
        VolumeImg pressure = volume(
                run(
                        ReconstructFlow.class,
                        "tracks",
                        file,
                        "quantities",
                        "pressure",
                        "viscosity",
                        5e-8,
                        "options",
                        "length_unit=mm time_unit=s " + fluid),
                "pressure");
        RealRandomAccessible<FloatType> p = pressure.continuous();

        assertThat(pressure.unit()).isEqualTo(unit);
        // From the corner of a vortex to its core, in the first of these Taylor vortices that is whole.
        double drop = p.getAt(Math.PI + 0.14, Math.PI - 0.08, 0, 0, 0.2).get()
                - p.getAt(Math.PI / 2 + 0.14, Math.PI / 2 - 0.08, 0, 0, 0.2).get();
        assertThat(drop).isCloseTo(density * 1e-6 * Math.exp(-4 * TestFlow.VISCOSITY * 0.2), withinPercentage(10));
    }

    @Test
    void aNamedFluidNeedsRealUnits() {
        assertRefused("fluid water needs real units", ReconstructFlow.class, "tracks", file, "fluid", "water");
    }

    /** Hears of the progress. */
    public static final class Listener {
        private final List<String> stages = new CopyOnWriteArrayList<>();
        private volatile Runnable reaction = () -> {};

        @EventHandler
        public void onStatus(StatusEvent event) {
            stages.add(event.getStatusMessage());
            reaction.run();
        }
    }

    @Test
    void aRunReportsToTheServicesAndCanBeCancelled() throws Exception {
        Listener listener = new Listener();
        List<LogMessage> log = new CopyOnWriteArrayList<>();
        context.service(EventService.class).subscribe(listener);
        context.service(LogService.class).addLogListener(log::add);
        run(ReconstructFlow.class, "tracks", file, "pressure", false);

        assertThat(log).anyMatch(line -> line.text().contains(file + ": " + TRACKS.sampleCount() + " samples"));
        assertThat(listener.stages).contains("Reading the tracks");

        ModuleService modules = context.service(ModuleService.class);
        CommandModule module = (CommandModule) modules.createModule(commands.getCommand(ReconstructFlow.class));
        listener.reaction = () -> module.cancel("Enough");
        modules.run(
                        module,
                        false,
                        "tracks",
                        file,
                        "out",
                        folder.resolve("cancelled").toFile())
                .get();

        assertThat(module.getCancelReason()).isEqualTo("Enough");
        assertThat(module.getOutput("flow")).isNull();
        assertThat(folder.resolve("cancelled")).doesNotExist();
    }
}
