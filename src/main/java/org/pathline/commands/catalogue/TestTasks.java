package org.pathline.commands.catalogue;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.Given;
import org.pathline.commands.task.Outcome;
import org.pathline.commands.task.Request;
import org.pathline.commands.task.Task;
import org.pathline.io.export.CsvFiles;
import org.pathline.io.result.Staging;
import org.pathline.options.MacroText;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.options.ValueType;
import org.pathline.pipeline.Settings;
import org.pathline.runtime.Lazy;
import org.pathline.tracks.Tracks;
import org.pathline.validation.Seeding;
import org.pathline.validation.Study;
import org.pathline.validation.TestFlow;
import org.pathline.validation.TurbulenceStudy;
import org.pathline.volume.VolumeOptions;

/** The tasks that work on flows with a known truth. */
public final class TestTasks {
    public static final Option<TestFlow> FLOW = Option.of(
                    "flow",
                    "Test flow",
                    ValueType.choice(TestFlow.class),
                    "The paper's Taylor-Green cell, an exact unsteady solution in 3D (abc) or 2D "
                            + "(vortices), a jet of vortex rings, or simulated turbulence that decays.")
            .orElse(TestFlow.JET);
    public static final Option<Integer> PARTICLES = Option.of(
                    "particles", "Particles in a frame", ValueType.count(100, 10_000_000), "Particles in a frame.")
            .orElse(20_000);
    public static final Option<Integer> FRAME_COUNT = Option.of(
                    "frame_count", "Frames", ValueType.count(5, 100_000), "Frames.")
            .orElse(11);
    public static final Option<Double> POSITION_NOISE = Option.of(
                    "position_noise",
                    "Position noise",
                    ValueType.between(0, 1),
                    "The standard deviation of the position error.")
            .orElse(0.001);
    public static final Option<Integer> SEED = Option.of(
                    "seed", "Random seed", ValueType.count(0, Integer.MAX_VALUE), "The seed of the random numbers.")
            .orElse(1);

    public static final Option<StudyKind> STUDY = Option.of(
                    "study",
                    "Study",
                    ValueType.choice(StudyKind.class),
                    "The paper's Taylor-Green study, or auto beside dynamics on simulated turbulence. That "
                            + "runs a set of "
                            + "cases, or one if you change its particles, frames or noise.")
            .orElse(StudyKind.PAPER);

    /** What Validate measures. */
    public enum StudyKind {
        PAPER,
        TURBULENCE
    }

    private static final List<Option<?>> SEEDING = List.of(PARTICLES, FRAME_COUNT, POSITION_NOISE, SEED);

    public static final Task DEMO = Task.of(
                    "demo",
                    "Demo",
                    "Reconstructs a generated jet of vortex rings, and draws it.",
                    TestTasks::demo,
                    List.of(),
                    FileOptions.OUTPUT_FOLDER,
                    List.of(VolumeOptions.VOLUMES, Settings.THREADS))
            .with(Task.Port.FLOW_OUT, Task.Port.VOLUMES_OUT, Task.Port.PICTURE_OUT);
    public static final Task GENERATE = Task.of(
                    "generate",
                    "Generate Test Flow",
                    "Makes noisy tracks of a known flow, and saves them as a CSV file.",
                    TestTasks::generate,
                    List.of(),
                    FileOptions.OUTPUT,
                    List.of(FLOW),
                    SEEDING)
            .with(Task.Port.TRACKS_OUT);
    public static final Task VALIDATE = Task.of(
                    "validate",
                    "Validate",
                    "Measures the errors on a known flow, and writes their table and plots into a new folder.",
                    TestTasks::validate,
                    List.of(),
                    List.of(FileOptions.OUT_FOLDER, STUDY),
                    SEEDING,
                    List.of(Settings.THREADS))
            .with(Task.Port.TEXT_OUT);

    private static final Seeding DEMO_SEEDING =
            seeding(Options.NONE.with(PARTICLES, 6000).with(FRAME_COUNT, 5));
    private static final double DEMO_VOXEL = 0.032;
    private static final String DEMO_SLICE = "quantity=vorticity plane=y=0 vectors=700 size=640x800";

    private TestTasks() {}

    private static Seeding seeding(Options options) {
        return new Seeding(
                options.get(PARTICLES), options.get(FRAME_COUNT), options.get(POSITION_NOISE), options.get(SEED));
    }

    private static Outcome demo(Request request) {
        // The rings are made up, and no pressure drives them.
        Options options = request.options().with(Settings.PRESSURE, false);
        Outcome outcome =
                TrackTasks.reconstruct(() -> TestFlow.JET.record(DEMO_SEEDING).measured(), request.with(options));
        Given flow = Given.of(outcome.flow().orElseThrow());
        Map<Task, Options> drawings = Map.of(
                PictureTasks.FIGURE, MacroText.parse(DEMO_SLICE, PictureTasks.FIGURE.options()),
                PictureTasks.RENDER, Options.NONE.with(VolumeOptions.GRID_SPACING, List.of(DEMO_VOXEL)));
        for (Task task : List.of(PictureTasks.FIGURE, PictureTasks.RENDER)) {
            Options own = drawings.getOrDefault(task, Options.NONE).with(FileOptions.OVERWRITE, request.overwrite());
            Optional<Path> file = options.given(FileOptions.OUT)
                    .map(folder -> folder.resolve(task.equals(PictureTasks.RENDER) ? "vortices.png" : "slice.png"));
            outcome.pictures.addAll(task.run(
                            file.map(path -> own.with(FileOptions.OUT, path)).orElse(own), flow, request.progress())
                    .pictures);
            file.ifPresent(path -> outcome.messages.add("Look at " + path));
        }
        return outcome;
    }

    private static Outcome generate(Request request) {
        Optional<Path> out = request.outFile();
        Tracks tracks = request.options().get(FLOW).tracks(seeding(request.options()), request.progress());
        Outcome outcome = Outcome.of(tracks);
        out.ifPresent(file -> {
            Staging.writeFile(file, request.overwrite(), stream -> CsvFiles.write(tracks, stream));
            outcome.messages.add("Saved in " + file);
        });
        return outcome;
    }

    private static Outcome validate(Request request) {
        return request.options().get(STUDY) == StudyKind.PAPER
                ? validateAsThePaper(request)
                : validateOnTurbulence(request);
    }

    private static Outcome validateOnTurbulence(Request request) {
        Options options = request.options();
        boolean ownCase = Stream.of(PARTICLES, FRAME_COUNT, POSITION_NOISE)
                .anyMatch(option -> !options.get(option).equals(option.fallback()));
        Supplier<TurbulenceReport> study = new Lazy<>(() -> new TurbulenceReport(
                ownCase
                        ? TurbulenceStudy.of(seeding(options), options, request.progress())
                        : TurbulenceStudy.standard(options.get(SEED), options, request.progress())));
        options.given(FileOptions.OUT)
                .ifPresent(out -> Staging.writeFolder(out, folder -> study.get().save(folder)));
        Outcome outcome = new Outcome();
        outcome.answer.addAll(study.get().summary());
        return outcome;
    }

    private static Outcome validateAsThePaper(Request request) {
        Options options = request.options();
        Outcome outcome = new Outcome();
        Supplier<StudyReport> study = new Lazy<>(() -> new StudyReport(
                Study.run(TestFlow.TAYLOR_GREEN.record(seeding(options)), options, request.progress()),
                options.get(POSITION_NOISE)));
        options.given(FileOptions.OUT)
                .ifPresent(out -> Staging.writeFolder(out, folder -> study.get().save(folder)));
        outcome.answer.addAll(study.get().summary());
        study.get().plots().forEach((title, plot) -> outcome.pictures.add(() -> new ImagePlus(title, plot)));
        return outcome;
    }
}
