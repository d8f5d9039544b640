package org.pathline.commands.task;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.pathline.io.InputOptions;
import org.pathline.io.MaskFile;
import org.pathline.io.TrackFiles;
import org.pathline.io.TrackSummary;
import org.pathline.io.result.Json;
import org.pathline.io.result.ResultFolder;
import org.pathline.job.Job;
import org.pathline.job.ScratchModel;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.options.ValueType;
import org.pathline.pipeline.Settings;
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
            "Fits a flow field to particle tracks.",
            request -> reconstruct(() -> read(request), request),
            List.of(FileOptions.TRACKS),
            FileOptions.OUTPUT,
            List.of(FileOptions.RESUME),
            InputOptions.OPTIONS,
            VolumeOptions.OPTIONS,
            List.of(FileOptions.MASK),
            Settings.OPTIONS);
    public static final Task INFO = Task.of(
            "info",
            "Shows what is understood of a track file.",
            TrackTasks::inspect,
            List.of(FileOptions.TRACKS),
            List.of(JSON),
            InputOptions.OPTIONS);

    private TrackTasks() {}

    static Outcome reconstruct(Supplier<Tracks> source, Request request) {
        Settings unmasked = new Settings(request.options(), Optional.empty());
        Optional<Job> job = request.newJob();
        Tracks tracks = source.get();
        Settings settings = settingsFor(tracks, unmasked);
        return job.map(begun -> saved(begun.result(), begun.run(tracks, settings)))
                .orElseGet(() -> ViewTasks.sampled(
                        ScratchModel.reconstruct(tracks, settings, request.progress())
                                .cancelledBy(request.progress()),
                        request));
    }

    /** Adds any mask, and refuses a grid that does not suit the tracks. */
    static Settings settingsFor(Tracks tracks, Settings unmasked) {
        Options options = unmasked.options();
        Grid.check(tracks, options);
        return new Settings(options, options.given(FileOptions.MASK).map(file -> MaskFile.read(file, tracks, options)));
    }

    static Outcome saved(Path result, List<Volume> volumes) {
        Outcome outcome = Outcome.of(ResultFolder.open(result), volumes);
        outcome.messages.add("Saved in " + result);
        return outcome;
    }

    static Tracks read(Request request) {
        request.progress().update("Reading the tracks", 0);
        return TrackFiles.read(request.options().get(FileOptions.TRACKS), request.options());
    }

    private static Outcome inspect(Request request) {
        Tracks tracks = read(request);
        Outcome outcome = new Outcome();
        outcome.answer.addAll(
                request.options().get(JSON)
                        ? Json.text(TrackSummary.of(tracks)).lines().toList()
                        : TrackSummary.lines(tracks));
        return outcome;
    }
}
