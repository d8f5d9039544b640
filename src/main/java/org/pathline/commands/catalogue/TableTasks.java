package org.pathline.commands.catalogue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.pathline.analysis.BodyForces;
import org.pathline.analysis.NumberTable;
import org.pathline.analysis.Pathlines;
import org.pathline.analysis.Quantity;
import org.pathline.analysis.Reading;
import org.pathline.analysis.TrackRows;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.Outcome;
import org.pathline.commands.task.Pictures;
import org.pathline.commands.task.Request;
import org.pathline.commands.task.ResultsTables;
import org.pathline.commands.task.Task;
import org.pathline.figure.ResultCharts;
import org.pathline.figure.Typeface;
import org.pathline.io.ProbePoints;
import org.pathline.io.export.CsvFiles;
import org.pathline.io.result.FlowTable;
import org.pathline.io.result.Staging;
import org.pathline.options.Measure;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.options.ValueType;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.InputException;
import org.pathline.volume.Grid;
import org.pathline.volume.VolumeOptions;
import org.pathline.volume.WallShear;

/** The tasks that make a table of a flow. */
public final class TableTasks {
    public static final Option<List<Quantity>> QUANTITIES = Option.of(
                    "quantities",
                    "More quantities",
                    VolumeOptions.QUANTITIES,
                    "Quantities to add to the usual columns.")
            .orElse(List.of());
    public static final Option<Boolean> MEASURED = Option.of(
                    "measured",
                    "Follow the measured tracks",
                    ValueType.FLAG,
                    "Follow the measured tracks, not virtual particles.")
            .orElse(false);
    public static final Option<Integer> COUNT = Option.of(
            "count",
            "Number of pathlines",
            ValueType.count(1, Integer.MAX_VALUE),
            "How many; by default 1000 virtual particles, or all the measured tracks.");
    public static final Option<Path> SEEDS = Option.of(
            "seeds",
            "Starting points",
            ValueType.path(ValueType.Kind.FILE),
            "A table headed x,y,z of starting points; by default, measured particles.");
    public static final Option<Double> FROM = Option.of(
                    "from", "Start time", ValueType.NUMBER, "The time to start at; the first frame's by default.")
            .in(Measure.TIME);
    public static final Option<Double> TO = Option.of(
                    "to",
                    "End time",
                    ValueType.NUMBER,
                    "The time to stop at, which may be earlier; the last frame's by default.")
            .in(Measure.TIME);
    public static final Option<Double> STEP = Option.of(
                    "step",
                    "Time between rows",
                    ValueType.POSITIVE,
                    "The time between rows; a quarter of a frame by default.")
            .in(Measure.TIME);

    public static final Task PROBE = Task.of(
                    "probe",
                    "Probe Points",
                    "Reads a saved result at given places and times.",
                    TableTasks::probe,
                    List.of(FileOptions.RESULT, FileOptions.POINTS),
                    FileOptions.OUTPUT,
                    List.of(QUANTITIES, Reading.FTLE_TIME, Settings.THREADS))
            .with(Task.Port.TABLE_OUT);
    public static final Task PATHLINES = Task.of(
                    "pathlines",
                    "Trace Pathlines",
                    "Traces virtual particles, or the measured tracks at a finer step.",
                    TableTasks::pathlines,
                    List.of(FileOptions.RESULT),
                    FileOptions.OUTPUT,
                    List.of(MEASURED, COUNT, SEEDS, FROM, TO, STEP, Settings.THREADS))
            .with(Task.Port.TABLE_OUT);
    public static final Task WALL_SHEAR = Task.of(
                    "wall-shear",
                    "Wall Shear",
                    "Lists the shear stress and the pressure along the walls.",
                    TableTasks::wallShear,
                    List.of(FileOptions.RESULT),
                    FileOptions.OUTPUT,
                    VolumeOptions.GRID,
                    List.of(Settings.THREADS))
            .with(Task.Port.TABLE_OUT);

    public static final Option<Path> PLOT = Option.of(
            "plot",
            "Save the plot as",
            ValueType.path(ValueType.Kind.NEW_FILE),
            "A .png, .svg or .pdf file for the plot.");

    public static final Task FORCES = Task.of(
                    "forces",
                    "Body Forces",
                    "Gives the force and the moment of the fluid on each body, over time.",
                    TableTasks::forces,
                    List.of(FileOptions.RESULT),
                    FileOptions.OUTPUT,
                    List.of(PLOT, VolumeOptions.TIME_RANGE, Settings.THREADS))
            .with(Task.Port.TABLE_OUT, Task.Port.PICTURE_OUT);

    private static final int SEED_COUNT = 1000;

    private TableTasks() {}

    /** The flow at some places and times. */
    public static NumberTable probe(Reconstruction flow, ProbePoints points, Request request) {
        return new FlowTable(flow, request.options().get(QUANTITIES), request.options(), request.progress())
                .probe(points);
    }

    private static Outcome probe(Request request) {
        Optional<Path> out = request.outFile();
        Reconstruction flow = request.flow();
        boolean timeless = flow.header().allFramesPooled() || flow.timeline().size() == 1;
        NumberTable table = probe(
                flow,
                ProbePoints.read(
                        request.options().get(FileOptions.POINTS),
                        flow.dimensions(),
                        flow.units(),
                        timeless ? OptionalDouble.of(flow.timeline().time()[0]) : OptionalDouble.empty()),
                request);
        out.ifPresent(file -> Staging.writeFile(
                file,
                request.overwrite(),
                stream -> new FlowTable(flow, List.of(), request.options(), request.progress())
                        .writeProbes(table, stream)));
        Outcome outcome = new Outcome();
        outcome.add(table);
        outcome.messages.add("Probed " + table.size() + " points, of which "
                + Arrays.stream(table.columns()[1 + flow.dimensions()])
                        .filter(Double::isNaN)
                        .count() + " lie outside the data.");
        return outcome;
    }

    private static Outcome pathlines(Request request) {
        Optional<Path> out = request.outFile();
        Reconstruction flow = request.flow();
        Options options = request.options();
        double[] frames = flow.timeline().time();
        double from = options.given(FROM).orElse(frames[0]);
        double to = options.given(TO).orElse(frames[frames.length - 1]);
        if (!flow.header().allFramesPooled()
                && (Math.min(from, to) < frames[0] || Math.max(from, to) > frames[frames.length - 1])) {
            throw new InputException("--from and --to must lie within the recording, which runs from " + frames[0]
                    + " to " + frames[frames.length - 1] + ".");
        }
        double[] times = Pathlines.times(
                from, to, options.given(STEP).orElse(flow.timeline().typicalStep() / 4));
        TrackRows paths = options.get(MEASURED)
                ? Pathlines.measured(flow, options.given(COUNT).orElse(Integer.MAX_VALUE), times, request.progress())
                : Pathlines.virtual(
                        flow,
                        options.given(SEEDS)
                                .map(file -> ProbePoints.read(
                                                file, flow.dimensions(), flow.units(), OptionalDouble.of(from))
                                        .position())
                                .orElseGet(() -> Pathlines.seeds(
                                        flow, from, options.given(COUNT).orElse(SEED_COUNT))),
                        times,
                        request.progress());
        List<String> columns = Pathlines.columns(flow.dimensions());
        out.ifPresent(
                file -> Staging.writeFile(file, request.overwrite(), stream -> CsvFiles.write(paths, columns, stream)));
        Outcome outcome = new Outcome();
        outcome.tables.put("Pathlines", () -> ResultsTables.of(paths.load(), columns));
        return outcome;
    }

    private static Outcome wallShear(Request request) {
        Optional<Path> out = request.outFile();
        Reconstruction flow = request.flow().withParticles("Wall Shear");
        WallShear shear = WallShear.of(flow, Grid.covering(flow, request.options()), request.progress());
        return saved(shear.table(), out, request).noting(shear.notes(), shear.warnings());
    }

    private static Outcome forces(Request request) {
        Optional<Path> out = request.outFile();
        Request plotting = request.with(request.options()
                .given(PLOT)
                .map(file -> request.options().with(FileOptions.OUT, file))
                .orElse(request.options().without(FileOptions.OUT)));
        Pictures.check(plotting);
        Reconstruction flow = request.flow();
        BodyForces forces =
                BodyForces.of(flow, Grid.covering(flow, request.options()).times(), request.progress());
        Outcome outcome = saved(forces.table(), out, request).noting(forces.notes(), forces.warnings());
        if (Typeface.isAvailable()) {
            Outcome drawn =
                    new Pictures("Forces", 1, only -> ResultCharts.forces(forces.table(), flow)).deliver(plotting);
            outcome.pictures.addAll(drawn.pictures);
            outcome.messages.addAll(drawn.messages);
        }
        return outcome;
    }

    private static Outcome saved(NumberTable table, Optional<Path> out, Request request) {
        out.ifPresent(file -> Staging.writeFile(file, request.overwrite(), stream -> CsvFiles.write(table, stream)));
        Outcome outcome = new Outcome();
        outcome.add(table);
        return outcome;
    }
}
