package org.pathline.commands.catalogue;

import java.util.List;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.Outcome;
import org.pathline.commands.task.Request;
import org.pathline.commands.task.Task;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.options.ValueType;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.volume.Grid;
import org.pathline.volume.MissingEnergy;
import org.pathline.volume.Sampling;
import org.pathline.volume.Statistics;
import org.pathline.volume.VolumeOptions;

/** The tasks that make volumes of a flow. */
public final class ViewTasks {
    public static final Option<Boolean> STATISTICS = Option.of(
                    "statistics",
                    "Add mean and Reynolds stresses",
                    ValueType.FLAG,
                    "Add the mean velocity and the Reynolds stresses of the fields. Those of Flow "
                            + "Statistics are not low, as these are.")
            .orElse(false);

    public static final Task OPEN = Task.of(
                    "open",
                    "Open Result",
                    "Samples a saved result on a grid.",
                    request -> sampled(request.flow(), request).summarised(),
                    List.of(FileOptions.RESULT),
                    VolumeOptions.OPTIONS,
                    List.of(STATISTICS, Settings.THREADS))
            .with(Task.Port.FLOW_OUT, Task.Port.VOLUMES_OUT);
    public static final Task SAMPLE = Task.of(
                    "sample",
                    "Sample Volumes",
                    "Samples more quantities of a flow, or the same on another grid.",
                    request -> sampled(request.flow(), request),
                    List.of(FileOptions.RESULT),
                    VolumeOptions.OPTIONS,
                    List.of(STATISTICS, Settings.THREADS))
            .with(Task.Port.VOLUMES_OUT);

    private ViewTasks() {}

    static Outcome sampled(Reconstruction flow, Request request) {
        Grid grid = Grid.covering(flow, request.options());
        return Outcome.of(flow, samplings(flow, grid, request)).noting(notes(flow, grid, request.options()), List.of());
    }

    static List<String> notes(Reconstruction flow, Grid grid, Options options) {
        return MissingEnergy.notes(flow, grid, options.get(VolumeOptions.VOLUMES), options.get(STATISTICS));
    }

    /** The volumes that a request asks for. */
    static List<Sampling> samplings(Reconstruction flow, Grid grid, Request request) {
        Options options = request.options();
        Sampling quantities = Sampling.of(flow, grid, options.get(VolumeOptions.VOLUMES), options);
        return options.get(STATISTICS) ? List.of(quantities, Statistics.of(flow, grid)) : List.of(quantities);
    }
}
