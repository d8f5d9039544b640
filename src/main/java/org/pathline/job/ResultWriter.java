package org.pathline.job;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.analysis.Quantity;
import org.pathline.io.export.CsvFiles;
import org.pathline.io.result.FlowTable;
import org.pathline.io.result.FrameChecksums;
import org.pathline.io.result.Hyperstacks;
import org.pathline.io.result.ModelFolder;
import org.pathline.io.result.ResultFolder;
import org.pathline.io.result.Staging;
import org.pathline.options.Options;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Report;
import org.pathline.runtime.MemoryBudget;
import org.pathline.tracks.InputException;
import org.pathline.volume.Grid;
import org.pathline.volume.Sampler;
import org.pathline.volume.Sampling;
import org.pathline.volume.Volume;
import org.pathline.volume.VolumeOptions;

/** Makes a result folder of a job whose frames are all fitted. */
final class ResultWriter {
    private static final String NAMES = "track_names.csv";

    private ResultWriter() {}

    /** Refuses a folder that a result would harm. */
    static void requireFree(Path folder, boolean overwrite) {
        String[] entries = Files.exists(folder) ? folder.toFile().list() : new String[0];
        if (entries == null || (entries.length > 0 && !ModelFolder.existsIn(folder))) {
            throw new InputException(folder + " exists and is not a Pathline result. Name a new or empty folder.");
        }
        if (entries.length > 0 && !overwrite) {
            throw new InputException(folder + " already holds a result. Give --overwrite to replace it.");
        }
    }

    /** Adds to the fitted model of a job all else that a result holds, and returns the sampled volumes. */
    static List<Volume> complete(
            JobFolder job,
            GrowingTable table,
            Reconstruction flow,
            List<FrameChecksums> written,
            Options options,
            Progress progress) {
        long start = System.nanoTime();
        Path draft = job.draft();
        Stream.of("volumes", ResultFolder.REPORT).map(draft::resolve).forEach(Staging::delete);
        try {
            Staging.deletePartials(draft);
            List<Volume> volumes = sample(job, flow, options, progress);
            Hyperstacks.writeTiffs(volumes, draft.resolve("volumes"));
            table.complete(flow.timeline().size(), new FlowTable(flow, List.of(), options, progress), progress);
            writeNames(flow.origin().trackNames(), draft.resolve(NAMES));
            Report facts = flow.report().copy();
            facts.settings()
                    .putAll((volumes.isEmpty() ? options.with(VolumeOptions.VOLUMES, List.of()) : options)
                            .describe(VolumeOptions.OPTIONS));
            facts.seconds().put("finishing", (System.nanoTime() - start) / 1e9);
            ResultFolder.writeReport(facts, Map.of(), draft);
            new ModelFolder(draft, flow.dimensions())
                    .finish(flow.header(), written, flow.origin().mask());
            return volumes;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Cancelling now costs the volumes, which can be sampled again, and not the fit. */
    private static List<Volume> sample(JobFolder job, Reconstruction flow, Options options, Progress progress) {
        Sampling sampling =
                Sampling.of(flow, Grid.covering(flow, options), options.get(VolumeOptions.VOLUMES), options);
        try {
            return new Sampler(sampling.cancelledBy(progress), job.root.resolveSibling(""), MemoryBudget.ofHeap())
                    .sample(progress);
        } catch (CancellationException e) {
            return List.of();
        }
    }

    /** Gives a completed draft its own name. */
    static void commit(JobFolder job, boolean overwrite) {
        requireFree(job.target, overwrite);
        try {
            Staging.commitFolder(job.draft(), job.target, writtenIn(job.target));
            // Of a shard that came late.
            Staging.deletePartials(ModelFolder.of(job.target));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Tells the entries that Pathline wrote into a result. A user may have saved other volumes beside its own. */
    private static Predicate<Path> writtenIn(Path result) {
        Set<Path> written = Stream.concat(
                        Stream.of(ResultFolder.REPORT, "particles.csv", NAMES, "model", "volumes"),
                        volumesOf(result).stream().map(quantity -> "volumes/" + quantity.key() + ".tif"))
                .map(Path::of)
                .collect(Collectors.toSet());
        return entry -> written.contains(entry)
                || (Path.of("model").equals(entry.getParent())
                        && ModelFolder.owns(entry.getFileName().toString()));
    }

    private static List<Quantity> volumesOf(Path result) {
        try {
            return Options.NONE
                    .withTexts(
                            List.of(VolumeOptions.VOLUMES),
                            ResultFolder.report(result).settings())
                    .get(VolumeOptions.VOLUMES);
        } catch (InputException e) {
            return List.of();
        }
    }

    private static void writeNames(List<String> names, Path file) throws IOException {
        if (!names.isEmpty()) {
            try (CsvWriter csv =
                    CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file)) {
                csv.writeRecord("track", "name");

                IntStream.range(0, names.size())
                        .forEach(track -> csv.writeRecord(String.valueOf(track), CsvFiles.asText(names.get(track))));
            }
        }
    }
}
