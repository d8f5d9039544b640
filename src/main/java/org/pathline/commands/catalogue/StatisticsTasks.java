package org.pathline.commands.catalogue;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pathline.analysis.NumberTable;
import org.pathline.analysis.Quantity;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.Outcome;
import org.pathline.commands.task.Request;
import org.pathline.commands.task.Task;
import org.pathline.figure.Figure;
import org.pathline.figure.ResultCharts;
import org.pathline.figure.Typeface;
import org.pathline.geometry.Mask;
import org.pathline.io.InputOptions;
import org.pathline.io.MaskFile;
import org.pathline.io.result.AveragesFile;
import org.pathline.io.result.Hyperstacks;
import org.pathline.options.Option;
import org.pathline.pipeline.Reconstruction;
import org.pathline.statistics.FlowStatistics;
import org.pathline.statistics.MeanWall;
import org.pathline.statistics.StatisticsOptions;
import org.pathline.statistics.bins.Bins;
import org.pathline.statistics.turbulence.Turbulence;
import org.pathline.tracks.Tracks;
import org.pathline.volume.Grid;
import org.pathline.volume.Sampling;
import org.pathline.volume.VolumeOptions;

/** The tasks that average the tracks themselves. */
public final class StatisticsTasks {
    /** The same key as that of a fit, with another default. */
    public static final Option<List<Quantity>> VOLUMES =
            VolumeOptions.VOLUMES.orElse(List.of(Quantity.VELOCITY, Quantity.REYNOLDS_STRESS, Quantity.PRESSURE));

    public static final Task STATISTICS = Task.of(
                    "statistics",
                    "Flow Statistics",
                    "Gives the mean velocity, the Reynolds stresses, the mean pressure and the shear of "
                            + "walls, with error bars.",
                    StatisticsTasks::statistics,
                    List.of(FileOptions.TRACKS),
                    FileOptions.OUTPUT_FOLDER,
                    InputOptions.OPTIONS,
                    StatisticsOptions.OF_MEAN,
                    List.of(VOLUMES, FileOptions.MASK),
                    FlowStatistics.SETTINGS)
            .with(Task.Port.FLOW_OUT, Task.Port.VOLUMES_OUT, Task.Port.TABLE_OUT, Task.Port.SEVERAL_OUT);

    public static final Task TURBULENCE = Task.of(
                    "turbulence",
                    "Turbulence Statistics",
                    "Gives structure functions, the dissipation, Lagrangian autocorrelations and the "
                            + "distribution of accelerations.",
                    StatisticsTasks::turbulence,
                    List.of(FileOptions.TRACKS),
                    FileOptions.OUTPUT_FOLDER,
                    InputOptions.OPTIONS,
                    StatisticsOptions.OF_MEAN,
                    List.of(FileOptions.MASK),
                    Turbulence.SETTINGS)
            .with(Task.Port.SEVERAL_OUT);

    private StatisticsTasks() {}

    private static Outcome statistics(Request request) {
        Optional<Path> out = request.options().given(FileOptions.OUT);
        Optional<TableFolder> folder = out.map(path -> new TableFolder(path, "Statistics", request.overwrite()));
        Tracks tracks = TrackTasks.read(request);
        FlowStatistics found = FlowStatistics.of(tracks, request.options(), mask(tracks, request), request.progress());
        Reconstruction flow = found.flow(out.map(path -> path.toAbsolutePath().normalize()));
        Bins bins = found.averages().bins();
        Grid grid = new Grid(bins.centre(0), bins.width(), bins.size(), bins.times(), tracks.units());
        Outcome outcome = Outcome.of(
                        flow, List.of(Sampling.of(flow, grid, request.options().get(VOLUMES), request.options())))
                .summarised();
        found.walls().forEach(wall -> wall.summary(tracks.units()).ifPresent(outcome.messages::add));
        List<NumberTable> tables = Stream.of(
                        MeanWall.table(found.walls(), tracks.dimensions()),
                        MeanWall.profiles(found.walls()),
                        found.averages().table())
                .filter(table -> table.size() > 0)
                .toList();
        Map<String, Supplier<Figure>> plots = show(tables, ResultCharts.of(found), outcome);
        folder.ifPresent(saved -> {
            List<Map<String, Object>> walls = found.walls().stream()
                    .map(wall -> wall.facts(tracks.dimensions()))
                    .toList();
            saved.write(tables, plots, found.report(), Map.of("walls", walls), draft -> {
                AveragesFile.write(found, draft);
                outcome.sampled.addAll(outcome.volumes(request.progress()));
                Hyperstacks.writeTiffs(outcome.sampled, draft.resolve("volumes"));
            });
            outcome.messages.add("Saved in " + out.orElseThrow());
        });
        return outcome;
    }

    private static Outcome turbulence(Request request) {
        Optional<Path> out = request.options().given(FileOptions.OUT);
        Optional<TableFolder> folder =
                out.map(path -> new TableFolder(path, "Structure functions", request.overwrite()));
        Tracks tracks = TrackTasks.read(request);
        Turbulence found = Turbulence.of(tracks, request.options(), mask(tracks, request), request.progress());
        Outcome outcome = new Outcome().summarising(found.report());
        outcome.messages.addAll(found.summary(tracks.units()));
        if (!found.figures().isEmpty()) {
            outcome.add(NumberTable.of("Turbulence", found.figures()));
        }
        Map<String, Supplier<Figure>> plots = show(found.tables(), ResultCharts.of(found, tracks.units()), outcome);
        folder.ifPresent(saved -> {
            saved.write(found.tables(), plots, found.report(), Map.of(), draft -> {});
            outcome.messages.add("Saved in " + out.orElseThrow());
        });
        return outcome;
    }

    private static Optional<Mask> mask(Tracks tracks, Request request) {
        return request.options().given(FileOptions.MASK).map(file -> MaskFile.read(file, tracks, request.options()));
    }

    /** Returns the plots that can be drawn. */
    private static Map<String, Supplier<Figure>> show(
            List<NumberTable> tables, Map<String, Supplier<Figure>> plots, Outcome outcome) {
        tables.forEach(outcome::add);
        if (!Typeface.isAvailable()) {
            outcome.noting(List.of(), List.of("There are no plots. Java needs fontconfig for their lettering."));
            return Map.of();
        }
        plots.forEach((title, plot) ->
                outcome.pictures.add(() -> new ImagePlus(title, plot.get().image())));
        return plots;
    }
}
