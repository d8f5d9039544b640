package org.pathline.io.result;

import com.google.gson.JsonObject;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pathline.analysis.Quantity;
import org.pathline.numerics.Workers;
import org.pathline.options.Options;
import org.pathline.pipeline.ModelHeader;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Report;
import org.pathline.pipeline.Settings;
import org.pathline.pipeline.Version;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;
import org.pathline.volume.Grid;
import org.pathline.volume.Sampler;
import org.pathline.volume.Volume;
import org.pathline.volume.VolumeOptions;

/** A saved reconstruction; docs/result.md describes it. */
public final class ResultFolder {
    private static final String REPORT = "report.json";
    private static final Pattern OURS =
            Pattern.compile("report\\.json|particles\\.csv|track_names\\.csv|model/[^/]+\\.(json|bin)|volumes/("
                    + Arrays.stream(Quantity.values()).map(Quantity::key).collect(Collectors.joining("|")) + ")\\.tif");

    private ResultFolder() {}

    /** Opens a saved result. Its frames are read when they are needed. */
    public static Reconstruction open(Path folder) {
        ModelHeader header = ModelFolder.readHeader(folder);
        ModelFolder model = new ModelFolder(folder, header.scales().origin().length);
        return new Reconstruction(
                header,
                Json.read(folder.resolve(REPORT), Report.class),
                model,
                header.scales().place(header.bodies(), model.readMask(header)),
                Workers.onAllCores());
    }

    /** Internal: refuses a folder that a result would harm. */
    public static void requireFree(Path folder, boolean overwrite) {
        String[] entries = Files.exists(folder) ? folder.toFile().list() : new String[0];
        if (entries == null || (entries.length > 0 && !ModelFolder.existsIn(folder))) {
            throw new InputException(folder + " exists and is not a Pathline result. Name a new or empty folder.");
        }
        if (entries.length > 0 && !overwrite) {
            throw new InputException(folder + " already holds a result. Give --overwrite to replace it.");
        }
    }

    /** Internal: reconstructs into a folder, which appears only when it is whole. Returns the sampled volumes. */
    public static List<Volume> write(
            Path folder, boolean overwrite, Tracks tracks, Settings settings, Progress progress) {
        Options options = settings.options();
        requireFree(folder, overwrite);
        try (Staging staging = new Staging(Files.exists(folder) ? folder.toRealPath() : folder)) {
            Path draft = staging.draft();
            Files.createDirectories(ModelFolder.of(draft));
            ModelFolder model = new ModelFolder(draft, tracks.dimensions());
            Reconstruction flow = Pathline.reconstruct(tracks, settings, progress, model);
            settings.mask().ifPresent(model::writeMask);
            long fitted = System.nanoTime();
            List<Volume> volumes = writeVolumes(flow, draft, options, progress);
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft.resolve("particles.csv")))) {
                new FlowTable(flow, List.of(), options, progress).writeParticles(out);
            }
            writeNames(tracks.provenance().trackNames(), draft.resolve("track_names.csv"));
            flow.report().settings().putAll(options.describe(VolumeOptions.OPTIONS));
            flow.report().seconds().put("writing", (System.nanoTime() - fitted) / 1e9);
            JsonObject report = new JsonObject();
            report.addProperty("version", Version.NUMBER);
            report.asMap().putAll(Json.tree(flow.report()).asMap());
            Files.writeString(draft.resolve(REPORT), Json.text(report));
            model.writeHeader(flow.header());
            requireFree(folder, overwrite);
            staging.commitFolder(
                    entry -> OURS.matcher(entry.toString().replace('\\', '/')).matches());
            return volumes;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Volume> writeVolumes(Reconstruction flow, Path draft, Options options, Progress progress) {
        List<Volume> volumes = new Sampler(flow, Grid.covering(flow, options), draft.resolveSibling(""), progress)
                .sample(options.get(VolumeOptions.VOLUMES), options);
        Hyperstacks.writeTiffs(volumes, draft.resolve("volumes"));
        return volumes;
    }

    private static void writeNames(List<String> names, Path file) throws IOException {
        if (!names.isEmpty()) {
            try (CsvWriter csv =
                    CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file)) {
                csv.writeRecord("track", "name");
                // The apostrophe keeps a spreadsheet from running a name as a formula.
                IntStream.range(0, names.size())
                        .forEach(track -> csv.writeRecord(
                                String.valueOf(track), names.get(track).replaceFirst("^(?=[=+@']|-\\D)", "'")));
            }
        }
    }
}
