package org.pathline.commands;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.pathline.analysis.Quantity;
import org.pathline.analysis.Reading;
import org.pathline.io.InputOptions;
import org.pathline.io.MaskFile;
import org.pathline.io.ProbePoints;
import org.pathline.io.TrackFiles;
import org.pathline.io.TrackSummary;
import org.pathline.io.result.FlowTable;
import org.pathline.io.result.Json;
import org.pathline.io.result.ResultFolder;
import org.pathline.io.result.Staging;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.options.ValueType;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.Tracks;
import org.pathline.volume.Grid;
import org.pathline.volume.Sampler;
import org.pathline.volume.Volume;
import org.pathline.volume.VolumeOptions;

/** The tasks that read tracks and make a flow of them. */
public final class Tasks {
    public static final Option<Boolean> JSON = Option.of("json", ValueType.FLAG, "Answer with a JSON object.").orElse(false);
    public static final Option<List<Quantity>> QUANTITIES = Option.of("quantities", VolumeOptions.QUANTITIES, "Quantities to add to the usual columns.").orElse(List.of());

    public static final Task RECONSTRUCT = new Task("reconstruct", "Fits a flow field to particle tracks.", List.of(FileOptions.TRACKS),
            Task.all(List.of(FileOptions.TRACKS), FileOptions.OUTPUT, InputOptions.OPTIONS, VolumeOptions.OPTIONS, List.of(FileOptions.MASK), Settings.OPTIONS),
            (options, progress) -> reconstruct(() -> read(options, progress), options, progress));
    public static final Task OPEN = new Task("open", "Samples a saved result on a grid.", List.of(FileOptions.RESULT),
            Task.all(List.of(FileOptions.RESULT), VolumeOptions.OPTIONS, List.of(Settings.THREADS)), Tasks::sample);
    public static final Task PROBE = new Task("probe", "Reads a saved result at given places and times.", List.of(FileOptions.RESULT, FileOptions.POINTS),
            Task.all(List.of(FileOptions.RESULT, FileOptions.POINTS), FileOptions.OUTPUT, List.of(QUANTITIES, Reading.FTLE_TIME, Settings.THREADS)), Tasks::probe);
    public static final Task INFO = new Task("info", "Shows what is understood of a track file.", List.of(FileOptions.TRACKS),
            Task.all(List.of(FileOptions.TRACKS, JSON), InputOptions.OPTIONS), Tasks::inspect);

    private Tasks() {}

    static Outcome reconstruct(Supplier<Tracks> source, Options options, Progress progress) {
        Settings unmasked = new Settings(options, Optional.empty());
        Optional<Path> out = options.given(FileOptions.OUT);
        out.ifPresent(folder -> ResultFolder.requireFree(folder, options.get(FileOptions.OVERWRITE)));
        Tracks tracks = source.get();
        Grid.check(tracks, options);
Settings settings = options.given(FileOptions.MASK).map(file -> new Settings(options, Optional.of(MaskFile.read(file, tracks, options)))).orElse(unmasked);
        if (out.isEmpty()) {
            return sampled(Pathline.reconstruct(tracks, settings, progress), options, progress);
        }
        List<Volume> volumes = ResultFolder.write(out.get(), options.get(FileOptions.OVERWRITE), tracks, settings, progress); Outcome outcome = Outcome.of(ResultFolder.open(out.get()), volumes);
        outcome.messages.add("Saved in " + out.get());
        return outcome;
    }

    static Reconstruction open(Options options, Progress progress) {
        return ResultFolder.open(options.get(FileOptions.RESULT)).with(Settings.workers(options, progress));
    }

    private static Tracks read(Options options, Progress progress) {
        progress.update("Reading the tracks", 0);
        return TrackFiles.read(options.get(FileOptions.TRACKS), options);
    }

    private static Outcome sample(Options options, Progress progress) {
        return sampled(open(options, progress), options, progress);
    }

    private static Outcome sampled(Reconstruction flow, Options options, Progress progress) {
        return Outcome.of(flow, new Sampler(flow, Grid.covering(flow, options), progress).sample(options.get(VolumeOptions.VOLUMES), options));
    }

    private static Outcome probe(Options options, Progress progress) {
        Path out = options.get(FileOptions.OUT);
        Staging.requireFree(out, options.get(FileOptions.OVERWRITE));
        Reconstruction flow = open(options, progress);
        ProbePoints points = ProbePoints.read(options.get(FileOptions.POINTS), flow.dimensions(), flow.header().steady() || flow.timeline().size() == 1 ? OptionalDouble.of(flow.timeline().time()[0]) : OptionalDouble.empty());
        FlowTable table = new FlowTable(flow, options.get(QUANTITIES), options, progress); double[][] values = table.probe(points);
        Staging.writeFile(out, options.get(FileOptions.OVERWRITE), stream -> table.writeProbes(points.time(), values, stream));
        Outcome outcome = new Outcome();
        outcome.messages.add("Probed " + points.time().length + " points, of which " + Arrays.stream(values[flow.dimensions()]).filter(Double::isNaN).count() + " lie outside the data.");
        return outcome;
    }

    private static Outcome inspect(Options options, Progress progress) {
        Tracks tracks = read(options, progress);
        Outcome outcome = new Outcome();
        outcome.answer.addAll(options.get(JSON) ? Json.text(TrackSummary.of(tracks)).lines().toList() : TrackSummary.lines(tracks));
        return outcome;
    }
}
