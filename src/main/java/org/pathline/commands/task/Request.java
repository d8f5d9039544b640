package org.pathline.commands.task;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.pathline.io.result.ResultFolder;
import org.pathline.io.result.Staging;
import org.pathline.job.Job;
import org.pathline.options.Options;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.InputException;

/** One call of a task. */
public record Request(Options options, Given given, Progress progress) {
    public Reconstruction flow() {
        return given.flow()
                .or(() -> options.given(FileOptions.RESULT).map(ResultFolder::open))
                .or(given::flowOfImage)
                .orElseThrow(() ->
                        new InputException("There is no flow to read. Give --result, or run Reconstruct Flow first."))
                .with(Settings.workers(options, progress));
    }

    public ImagePlus image() {
        return given.image().orElseThrow(() -> new InputException("No image is open or given."));
    }

    public Request with(Options others) {
        return new Request(others, given, progress);
    }

    public boolean overwrite() {
        return options.get(FileOptions.OVERWRITE);
    }

    /** The result to write, if one is asked for; it is refused at once if it is taken. */
    public Optional<Job> newJob() {
        Optional<Job> job = options.given(FileOptions.OUT).map(this::job);
        if (job.isEmpty() && options.get(FileOptions.RESUME)) {
            throw new InputException("--resume needs --out.");
        }
        job.ifPresent(Job::check);
        return job;
    }

    public Job job(Path result) {
        Set<Job.Permit> permits = EnumSet.noneOf(Job.Permit.class);
        if (overwrite()) {
            permits.add(Job.Permit.OVERWRITE);
        }
        if (options.get(FileOptions.RESUME)) {
            permits.add(Job.Permit.RESUME);
        }
        return new Job(result, permits, progress);
    }

    /** The file to write, if one is asked for; it is refused at once if it is taken. */
    public Optional<Path> outFile() {
        Optional<Path> out = options.given(FileOptions.OUT);
        out.ifPresent(file -> Staging.requireFree(file, overwrite()));
        return out;
    }
}
