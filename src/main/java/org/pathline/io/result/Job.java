package org.pathline.io.result;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.options.Options;
import org.pathline.pipeline.Fitting;
import org.pathline.pipeline.FrameSummary;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.Frames;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Timeline;
import org.pathline.tracks.Tracks;
import org.pathline.volume.Volume;

/** Internal: a reconstruction into a folder, done at one go, resumed, or spread over many processes. */
public final class Job {
    private static final int SIZED_FRAMES = 5;

    private final JobFolder folder;
    private final Tracks tracks;
    private final Options options;
    private final Progress progress;
    private final Fitting fitting;
    private final ModelFolder model;
    private final JobStore store;
    private final GrowingTable table;

    /**
     * Where a result goes, and what may become of earlier work there.
     *
     * @param overwrite whether a result, or an unfinished one, may be replaced
     * @param resume whether an unfinished one is taken up
     */
    public record Target(Path result, boolean overwrite, boolean resume) {
        /** Refuses at once what would be refused after the tracks are read. */
        public void check() {
            ResultFolder.requireFree(result, overwrite);
            JobFolder folder = new JobFolder(result);
            if (folder.isBegun() && !overwrite && !resume) {
                throw new InputException(folder.root
                        + " holds an unfinished run. Give --resume to go on with it, or --overwrite to start again.");
            }
        }
    }

    private Job(JobFolder folder, Tracks tracks, Options options, Progress progress, Fitting fitting) {
        this.folder = folder;
        this.tracks = tracks;
        this.options = options;
        this.progress = progress;
        this.fitting = fitting;
        model = new ModelFolder(folder.draft(), tracks.dimensions());
        store = new JobStore(folder, model, fitting);
        table = new GrowingTable(folder);
    }

    /** Does all the work that is left, and returns the sampled volumes. */
    public static List<Volume> run(Target target, Tracks tracks, Settings settings, Progress progress) {
        JobFolder folder = new JobFolder(target.result);
        return folder.alone(() -> {
            Job job = begin(target, folder, tracks, settings, progress);
            try {
                job.fit(IntStream.range(0, tracks.timeline().size()).toArray(), job.table::add);
                return job.finish(target.overwrite);
            } catch (CancellationException e) {
                if (!target.resume) {
                    folder.clear();
                }
                throw e;
            } catch (UncheckedIOException e) {
                throw new UncheckedIOException(
                        new IOException(e.getMessage() + ". The work so far is kept: go on with --resume.", e));
            }
        });
    }

    /** Tunes, and saves all that shards need. */
    public static void prepare(Target target, Tracks tracks, Settings settings, Progress progress) {
        JobFolder folder = new JobFolder(target.result);
        folder.alone(() -> {
            Job job = begin(target, folder, tracks, settings, progress);
            for (int frame = 0; frame < tracks.timeline().size(); frame++) {
                progress.update(
                        "Saving the tracks", (double) frame / tracks.timeline().size());
                TrackArrays.of(tracks.frame(frame)).write(folder.tracks(frame));
            }
            if (job.fitting.isSteady()) {
                job.store.require(0);
            }
            return job;
        });
    }

    /** The frames of a prepared job. */
    public static Timeline timeline(Path result) {
        return JobDescription.read(new JobFolder(result)).timeline();
    }

    /** Fits the frames of a prepared job whose own numbers lie in a range, and returns how many those are. */
    public static int shard(Path result, long first, long last, Options options, Progress progress) {
        Job job = open(new JobFolder(result), options, progress);
        long[] number = job.tracks.timeline().number();
        int[] frames = Columns.rowsWhere(number.length, frame -> number[frame] >= first && number[frame] <= last);
        job.fit(frames, job.table::leavePart);
        return frames.length;
    }

    /** Makes the result of a job whose shards are all done, and returns the sampled volumes. */
    public static List<Volume> merge(Path result, boolean overwrite, Options options, Progress progress) {
        JobFolder folder = new JobFolder(result);
        Job job = open(folder, options, progress);
        long[] number = job.tracks.timeline().number();
        int[] missing = Columns.rowsWhere(number.length, frame -> !job.table.holds(frame));
        if (missing.length > 0) {
            throw new InputException(missing.length + " frames of " + folder.root
                    + " are not done. Run shard with --frames " + number[missing[0]] + ":"
                    + number[missing[missing.length - 1]] + "; it passes over those that are.");
        }
        ResultFolder.requireFree(result, overwrite);
        return folder.alone(() -> job.finish(overwrite));
    }

    private static Job begin(Target target, JobFolder folder, Tracks tracks, Settings settings, Progress progress) {
        target.check();
        if (target.resume && folder.isBegun()) {
            JobDescription begun = JobDescription.read(folder);
            if (!begun.isFor(tracks, settings)) {
                throw new InputException(
                        folder.root + " was begun with other tracks or settings, so it cannot be resumed. "
                                + "Give --overwrite in place of --resume to start again.");
            }
            return new Job(
                    folder,
                    tracks,
                    settings.options(),
                    progress,
                    Fitting.following(begun.tuning(), tracks, settings, progress));
        }
        Fitting tuned = Fitting.tune(tracks, settings, progress);
        folder.clear();
        Job job = new Job(folder, tracks, settings.options(), progress, tuned);
        job.model.begin(settings.mask());
        Json.write(JobDescription.of(tracks, settings, job.fitting.tuning()), folder.description());
        return job;
    }

    private static Job open(JobFolder folder, Options own, Progress progress) {
        JobDescription job = JobDescription.read(folder);
        Tracks tracks = new Tracks(
                job.timeline(),
                new Frames(job.timeline().size(), frame -> TrackArrays.read(folder, frame, job.dimensions())),
                job.units(),
                job.provenance());
        Settings settings = new Settings(
                job.optionsOver(own), new ModelFolder(folder.draft(), job.dimensions()).readMask(job.masked()));
        return new Job(
                folder,
                tracks,
                settings.options(),
                progress,
                Fitting.following(job.tuning(), tracks, settings, progress));
    }

    private void fit(int[] frames, BiConsumer<Integer, FlowTable> write) {
        int[] left = IntStream.of(frames).filter(frame -> !table.holds(frame)).toArray();
        int samples = IntStream.of(Columns.spread(left.length, SIZED_FRAMES))
                .map(i -> tracks.frame(left[i]).size())
                .max()
                .orElse(0);
        FlowTable rows = new FlowTable(fitting.preview(store), List.of(), options, progress, fitting.workers());
        new FrameQueue(store, fitting, frame -> write.accept(frame, rows)).run(left, samples);
    }

    private List<Volume> finish(boolean overwrite) {
        List<FrameSummary> frames = IntStream.range(0, tracks.timeline().size())
                .mapToObj(frame -> Json.read(folder.summary(frame), FrameSummary.class))
                .toList();
        Reconstruction flow;
        try {
            flow = fitting.finish(frames, model);
        } catch (InputException e) {
            if (frames.stream().allMatch(frame -> frame.bounds() == null)) {
                // No frame has a field, so there is nothing to go on with.
                folder.clear();
            }
            throw e;
        }
        List<Volume> volumes =
                ResultFolder.complete(folder, table, flow, tracks.provenance().trackNames(), options, progress);
        ResultFolder.commit(folder, overwrite);
        return volumes;
    }
}
