package org.pathline.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pathline.fit.Estimators;
import org.pathline.fit.Fitting;
import org.pathline.fit.estimator.Estimator;
import org.pathline.fit.frames.FitContext;
import org.pathline.io.result.FlowTable;
import org.pathline.io.result.FrameChecksums;
import org.pathline.io.result.Json;
import org.pathline.io.result.ModelFolder;
import org.pathline.numerics.Columns;
import org.pathline.options.Options;
import org.pathline.pipeline.Method;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.Frames;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;
import org.pathline.volume.Volume;

/** A reconstruction into a folder, done at one go, resumed, or spread over many processes. */
public final class Job {
    private final Path result;
    private final JobFolder folder;
    private final Set<Permit> permits;
    private final Progress progress;
    private final Function<Method, Estimator> estimators;

    /** What may become of earlier work in the same place. */
    public enum Permit {
        /** A result, or an unfinished one, may be replaced. */
        OVERWRITE,
        /** An unfinished one is taken up. */
        RESUME
    }

    public Job(Path result, Set<Permit> permits, Progress progress) {
        this(result, permits, progress, Estimators::of);
    }

    Job(Path result, Set<Permit> permits, Progress progress, Function<Method, Estimator> estimators) {
        this.result = result;
        this.permits = permits;
        this.progress = progress;
        this.estimators = estimators;
        folder = new JobFolder(result);
    }

    public Path result() {
        return result;
    }

    /** Refuses at once what {@link #run} and {@link #prepare} would refuse after the tracks are read. */
    public void check() {
        ResultWriter.requireFree(result, overwrites());
        if (folder.isBegun() && permits.isEmpty()) {
            throw new InputException(folder.root
                    + " holds an unfinished run. Give --resume to go on with it, or --overwrite to start again.");
        }
    }

    /** Does all the work that is left, and returns the sampled volumes. */
    public List<Volume> run(Tracks tracks, Settings settings) {
        return folder.exclusively(() -> {
            Draft draft = begin(tracks, settings);
            try {
                draft.fitAll();
                return draft.finish(overwrites());
            } catch (CancellationException e) {
                if (!permits.contains(Permit.RESUME)) {
                    folder.clear();
                }
                throw e;
            } catch (UncheckedIOException e) {
                throw new UncheckedIOException(
                        new IOException(e.getMessage() + ". The work so far is kept: go on with --resume.", e));
            }
        });
    }

    /** Makes the result of a flow that was fitted without one, and returns the sampled volumes. */
    public List<Volume> save(Reconstruction flow, Options options) {
        check();
        return folder.exclusively(() -> {
            folder.clear();
            folder.prepare(flow.fingerprint());
            ModelFolder model = new ModelFolder(folder.draft(), flow.dimensions());
            model.begin(flow.origin().mask());
            GrowingTable table = new GrowingTable(folder, flow.fingerprint());
            List<FrameChecksums> written = new ArrayList<>();
            FlowTable rows = new FlowTable(flow, List.of(), options, progress);
            for (int frame = 0; frame < flow.timeline().size(); frame++) {
                progress.update(
                        "Saving the flow", (double) frame / flow.timeline().size());
                written.add(model.write(frame, flow.storedParticles(frame), flow.storedField(frame)));
                table.add(frame, rows);
            }
            List<Volume> volumes = ResultWriter.complete(folder, table, flow, written, options, progress);
            ResultWriter.commit(folder, overwrites());
            return volumes;
        });
    }

    /** Tunes, and saves all that shards need. */
    public void prepare(Tracks tracks, Settings settings) {
        folder.exclusively(() -> {
            Draft draft = begin(tracks, settings);
            for (int frame = 0; frame < tracks.timeline().size(); frame++) {
                progress.update(
                        "Saving the tracks", (double) frame / tracks.timeline().size());
                TrackArrays.of(tracks.frame(frame)).write(folder.tracks(frame));
            }
            // Any field that all frames share.
            draft.fitShard(new int[0]);
            return draft;
        });
    }

    /** The number of the first frame in each block of a prepared job. */
    public long[] blockStarts() {
        return JobDescription.read(folder).blockStarts();
    }

    /** Fits the blocks of a prepared job that start in a range of frame numbers, and returns their frame count. */
    public int shard(long first, long last, Options options) {
        try {
            return fitShard(first, last, options);
        } catch (InputException | UncheckedIOException e) {
            // A second copy of a shard may start, or still run, after the merge.
            if (!folder.isBegun() && ModelFolder.existsIn(result)) {
                return 0;
            }
            throw e;
        }
    }

    private int fitShard(long first, long last, Options options) {
        JobDescription job = JobDescription.read(folder);
        long[] starts = job.blockStarts();
        int[] frames = IntStream.of(
                        Columns.rowsWhere(starts.length, block -> starts[block] >= first && starts[block] <= last))
                .flatMap(job.tuning().blocks()::framesOf)
                .toArray();
        open(job, options).fitShard(frames);
        return frames.length;
    }

    /** Makes the result of a job whose shards are all done, and returns the sampled volumes. */
    public List<Volume> merge(Options options) {
        JobDescription job = JobDescription.read(folder);
        Draft draft = open(job, options);
        int[] missing = draft.undone(Columns.allRows(job.timeline().size()));
        if (missing.length > 0) {
            throw new InputException(missing.length + " frames of " + folder.root
                    + " are not done, or are damaged. Run shard with --frames "
                    + job.blockStarts()[job.tuning().blocks().containing(missing[0])] + ":"
                    + job.timeline().number()[missing[missing.length - 1]] + "; it passes over those that are.");
        }
        ResultWriter.requireFree(result, overwrites());
        return folder.exclusively(() -> draft.finish(overwrites()));
    }

    private boolean overwrites() {
        return permits.contains(Permit.OVERWRITE);
    }

    private Draft begin(Tracks tracks, Settings settings) {
        check();
        if (permits.contains(Permit.RESUME) && folder.isBegun() && !JobDescription.isDamaged(folder)) {
            JobDescription begun = JobDescription.read(folder);
            if (!begun.isFor(tracks, settings)) {
                throw new InputException(
                        folder.root + " was begun with other tracks or settings, so it cannot be resumed. "
                                + "Give --overwrite in place of --resume to start again.");
            }
            makeFolders(begun, settings);
            return follow(begun, tracks, settings);
        }
        Fitting tuned = Fitting.tune(estimators.apply(settings.method()), FitContext.of(tracks, settings, progress));
        folder.clear();
        JobDescription job = JobDescription.of(tracks, settings, tuned.tuning());
        makeFolders(job, settings);
        Json.writeSealed(job, folder.description());
        return new Draft(folder, tuned, job.fingerprint());
    }

    private void makeFolders(JobDescription job, Settings settings) {
        folder.prepare(job.fingerprint());
        new ModelFolder(folder.draft(), job.dimensions()).begin(settings.mask());
    }

    private Draft open(JobDescription job, Options own) {
        Tracks tracks = new Tracks(
                job.timeline(),
                new Frames(job.timeline().size(), frame -> TrackArrays.read(folder, frame, job.dimensions())),
                job.units(),
                job.provenance());
        return follow(
                job,
                tracks,
                new Settings(
                        job.optionsOver(own),
                        new ModelFolder(folder.draft(), job.dimensions())
                                .readMask(job.bodies().masked()),
                        job.bodies().motions()));
    }

    private Draft follow(JobDescription job, Tracks tracks, Settings settings) {
        return new Draft(
                folder,
                Fitting.follow(estimators.apply(settings.method()), job.tuning(), tracks, settings, progress),
                job.fingerprint());
    }
}
