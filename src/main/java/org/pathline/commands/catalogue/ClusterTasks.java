package org.pathline.commands.catalogue;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.Outcome;
import org.pathline.commands.task.Request;
import org.pathline.commands.task.Task;
import org.pathline.io.InputOptions;
import org.pathline.job.Job;
import org.pathline.options.Option;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;

/** The tasks that spread one reconstruction over many processes, which share a file system. */
public final class ClusterTasks {
    public static final Option<List<Long>> FRAMES = Option.of(
            "frames",
            "Frame range",
            InputOptions.FRAMES.type(),
            "This job's share of the frames, by their own numbers, both ends included.");

    public static final Option<Path> JOB =
            Option.of("result", "Result folder", FileOptions.RESULT.type(), "The result that tune has begun.");

    public static final Task TUNE = Task.of(
            "tune",
            "Tune Job",
            "Learns the settings once, and prepares a result for shard and merge. It takes the options of reconstruct.",
            ClusterTasks::tune,
            TrackTasks.RECONSTRUCT.arguments(),
            TrackTasks.RECONSTRUCT.options().stream()
                    .filter(option -> !TrackTasks.RECONSTRUCT.arguments().contains(option))
                    .toList());

    public static final Task SHARD = Task.of(
            "shard",
            "Fit Shard",
            "Fits some frames of a tuned result. Shards may run side by side, and again after a failure.",
            ClusterTasks::shard,
            List.of(JOB),
            List.of(FRAMES, Settings.THREADS));

    public static final Task MERGE = Task.of(
                    "merge",
                    "Merge Shards",
                    "Finishes a result whose shards are all done.",
                    ClusterTasks::merge,
                    List.of(JOB),
                    List.of(FileOptions.OVERWRITE, Settings.THREADS))
            .with(Task.Port.FLOW_OUT);

    // A shard also fits some frames beyond its ends.
    private static final int FRAMES_A_SHARD = 100;

    private ClusterTasks() {}

    /** Takes the first frame of each block. A cluster may have few cores only until tasks are waiting. */
    public static int usualShards(long[] starts, int cores) {
        return (int) Math.min(
                starts.length, Math.max(cores, (starts[starts.length - 1] - starts[0] + 1) / FRAMES_A_SHARD));
    }

    private static Outcome tune(Request request) {
        Job job = request.newJob().orElseThrow(() -> new InputException("out is missing: name the result."));
        Settings unmasked = new Settings(request.options(), Optional.empty());
        Tracks tracks = TrackTasks.read(request);
        job.prepare(tracks, TrackTasks.settingsFor(tracks, unmasked));
        long[] number = tracks.timeline().number();
        return Outcome.saying("Tuned. Now shard " + job.result() + " over --frames " + number[0] + ":"
                + number[number.length - 1] + ", and merge it.");
    }

    private static Outcome shard(Request request) {
        List<Long> range = request.options().get(FRAMES);
        int frames = request.job(request.options().get(JOB)).shard(range.get(0), range.get(1), request.options());
        return Outcome.saying(frames > 0 ? frames + " frames are done." : "Nothing is left to fit in these frames.");
    }

    private static Outcome merge(Request request) {
        Path result = request.options().get(JOB);
        return TrackTasks.saved(result, request.job(result).merge(request.options()), request)
                .summarised();
    }
}
