package org.pathline.commands.catalogue;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.Outcome;
import org.pathline.commands.task.Pictures;
import org.pathline.commands.task.Request;
import org.pathline.commands.task.Task;
import org.pathline.figure.TrackFigure;
import org.pathline.figure.Typeface;
import org.pathline.io.InputOptions;
import org.pathline.io.MaskFile;
import org.pathline.io.MotionFile;
import org.pathline.io.TrackFiles;
import org.pathline.io.TrackSummary;
import org.pathline.io.result.Json;
import org.pathline.io.result.ResultFolder;
import org.pathline.job.Job;
import org.pathline.job.ScratchModel;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.options.ValueType;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;
import org.pathline.volume.Grid;
import org.pathline.volume.Volume;
import org.pathline.volume.VolumeOptions;

/** The tasks that read tracks. */
public final class TrackTasks {
    public static final Option<Boolean> JSON = Option.of(
                    "json", "Answer in JSON", ValueType.FLAG, "Answer with a JSON object.")
            .orElse(false);

    public static final Task RECONSTRUCT = Task.of(
                    "reconstruct",
                    "Reconstruct Flow",
                    "Fits a flow field to particle tracks.",
                    request -> reconstruct(() -> read(request), request),
                    List.of(FileOptions.TRACKS),
                    FileOptions.OUTPUT_FOLDER,
                    List.of(FileOptions.RESUME),
                    InputOptions.OPTIONS,
                    VolumeOptions.OPTIONS,
                    List.of(FileOptions.MASK, FileOptions.MOTION),
                    Settings.OPTIONS)
            .with(Task.Port.FLOW_OUT, Task.Port.VOLUMES_OUT);
    public static final Task INFO = Task.of(
                    "info",
                    "Inspect Tracks",
                    "Shows what is understood of a track file, and draws the tracks for a .png, .svg or .pdf file.",
                    TrackTasks::inspect,
                    List.of(FileOptions.TRACKS),
                    List.of(JSON),
                    FileOptions.OUTPUT,
                    InputOptions.OPTIONS)
            .with(Task.Port.TEXT_OUT, Task.Port.PICTURE_OUT);

    public static final Task SAVE = Task.of(
                    "save",
                    "Save Result",
                    "Saves a flow that was fitted without a folder.",
                    TrackTasks::save,
                    List.of(FileOptions.RESULT),
                    FileOptions.OUTPUT_FOLDER,
                    VolumeOptions.OPTIONS,
                    List.of(Settings.THREADS))
            .with(Task.Port.FLOW_OUT);

    private TrackTasks() {}

    static Outcome reconstruct(Supplier<Tracks> source, Request request) {
        Settings unmasked = new Settings(request.options(), Optional.empty());
        Optional<Job> job = request.newJob();
        Tracks tracks = source.get();
        Settings settings = settingsFor(tracks, unmasked);
        if (job.isEmpty()) {
            return ViewTasks.sampled(ScratchModel.reconstruct(tracks, settings, request.progress()), request)
                    .summarised();
        }
        List<Volume> volumes = job.get().run(tracks, settings);
        Outcome outcome = ViewTasks.sampled(ResultFolder.open(job.get().result()), request)
                .summarised();
        outcome.sampled.addAll(volumes);
        outcome.messages.add(savedIn(job.get().result(), request));
        return outcome;
    }

    private static Outcome save(Request request) {
        Path out = request.options().get(FileOptions.OUT_FOLDER);
        Reconstruction flow = request.flow().withParticles("Save Result");
        if (flow.origin().folder().isPresent()) {
            throw new InputException(
                    "This flow is saved already, in " + flow.origin().folder().get() + ". Copy that folder.");
        }
        return saved(out, request.job(out).save(flow, request.options()), request);
    }

    /** Adds any mask and motion, and refuses a grid that does not suit the tracks. */
    static Settings settingsFor(Tracks tracks, Settings unmasked) {
        Options options = unmasked.options();
        Grid.check(tracks, options);
        return new Settings(
                options,
                options.given(FileOptions.MASK).map(file -> MaskFile.read(file, tracks, options)),
                options.given(FileOptions.MOTION)
                        .map(file -> MotionFile.read(file, tracks))
                        .orElse(List.of()));
    }

    /** A result whose volumes are wanted only as files. */
    static Outcome saved(Path result, List<Volume> volumes, Request request) {
        volumes.forEach(Volume::discard);
        Outcome outcome = Outcome.of(ResultFolder.open(result), List.of());
        outcome.messages.add(savedIn(result, request));
        return outcome;
    }

    private static String savedIn(Path result, Request request) {
        return "Saved in " + result
                + (request.progress().cancelled()
                        ? ", though cancelled: any volumes that are missing can be sampled from it."
                        : "");
    }

    static Tracks read(Request request) {
        request.progress().update("Reading the tracks", 0);
        Options options = request.options();
        Optional<Tracks> given = request.given().tracks();
        Set<String> reading = options.texts(InputOptions.OPTIONS).keySet();
        if (given.isPresent() && !reading.isEmpty()) {
            throw new InputException("These tracks are read already, so " + String.join(" and ", reading)
                    + " cannot apply. Give a file, or pass them to TrackFiles.read.");
        }
        return given.orElseGet(() -> TrackFiles.read(options.get(FileOptions.TRACKS), options));
    }

    private static Outcome inspect(Request request) {
        Pictures.check(request);
        Tracks tracks = read(request);
        // The facts need no font.
        Outcome outcome = request.outFile().isPresent() || Typeface.isAvailable()
                ? new Pictures("Tracks", 1, only -> TrackFigure.of(tracks)).deliver(request)
                : new Outcome();
        outcome.answer.addAll(
                request.options().get(JSON)
                        ? Json.text(TrackSummary.of(tracks)).lines().toList()
                        : TrackSummary.lines(tracks));
        return outcome;
    }
}
