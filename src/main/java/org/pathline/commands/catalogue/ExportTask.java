package org.pathline.commands.catalogue;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.pathline.analysis.Component;
import org.pathline.analysis.Pathlines;
import org.pathline.analysis.Quantity;
import org.pathline.analysis.Reading;
import org.pathline.analysis.TrackRows;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.Outcome;
import org.pathline.commands.task.Request;
import org.pathline.commands.task.Task;
import org.pathline.io.export.Hdf5File;
import org.pathline.io.export.TecplotFile;
import org.pathline.io.export.VtkFiles;
import org.pathline.io.export.ZarrImage;
import org.pathline.io.result.Hyperstacks;
import org.pathline.io.result.Json;
import org.pathline.io.result.Staging;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.options.ValueType;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.runtime.MemoryBudget;
import org.pathline.runtime.Workers;
import org.pathline.scene.Scene;
import org.pathline.scene.SceneOptions;
import org.pathline.tracks.InputException;
import org.pathline.volume.Grid;
import org.pathline.volume.Sampling;
import org.pathline.volume.Statistics;
import org.pathline.volume.Volume;
import org.pathline.volume.VolumeOptions;

/** The task that writes a flow in other programs' formats. */
public final class ExportTask {
    /** The forms that volumes are exported in. */
    public enum Form {
        VTK,
        TECPLOT,
        HDF5,
        TIFF,
        ZARR
    }

    public static final Option<Form> TO = Option.of(
                    "to",
                    "Format",
                    ValueType.choice(Form.class),
                    "The form to write. vtk also has the tracks and, for 3D data, the iso-surfaces.")
            .orElse(Form.VTK);
    public static final Option<List<Integer>> PART = Option.of(
            "part",
            "Share of the times",
            ValueType.count(1, 1_000_000)
                    .list("K/N", "/")
                    .where("K/N, with K from 1 to N", part -> part.size() == 2 && part.get(0) <= part.get(1)),
            "For zarr: write only the Kth of N shares of the times, into a folder that N jobs fill side by side.");

    public static final Task TASK = Task.of(
            "export",
            "Export Flow",
            "Writes volumes for ParaView, Tecplot, HDF5 or OME-Zarr readers, or ImageJ into a new folder.",
            ExportTask::export,
            List.of(FileOptions.RESULT),
            List.of(FileOptions.OUT_FOLDER, TO, ViewTasks.STATISTICS, PART),
            VolumeOptions.OPTIONS,
            List.of(SceneOptions.QUANTITY, Component.CHANNEL, SceneOptions.LEVEL, Settings.THREADS));

    private static final int EXPORTED_TRACKS = 100_000;

    private final Request request;
    private final Options options;
    private final Reconstruction flow;
    private final Grid grid;

    private ExportTask(Request request) {
        this.request = request;
        options = request.options();
        flow = request.flow();
        grid = Grid.covering(flow, options);
    }

    private static Outcome export(Request request) {
        Path out = request.options().get(FileOptions.OUT);
        Optional<List<Integer>> part = request.options().given(PART);
        if (part.isPresent() && request.options().get(TO) != Form.ZARR) {
            throw new InputException("--part needs --to zarr.");
        }
        ExportTask task = new ExportTask(request);
        part.ifPresentOrElse(
                share -> task.writeZarr(out, share.get(0), share.get(1)), () -> Staging.writeFolder(out, task::write));
        return Outcome.saying("Saved in " + out).noting(ViewTasks.notes(task.flow, task.grid, task.options), List.of());
    }

    private void write(Path folder) {
        switch (options.get(TO)) {
            case VTK -> {
                writeGroups((name, volumes) -> VtkFiles.writeVolumes(volumes, folder, name));
                writeShapes(folder);
            }
            case TECPLOT ->
                writeGroups((name, volumes) -> Staging.writeFile(
                        folder.resolve(name + ".dat"), false, out -> TecplotFile.write(volumes, out)));
            case HDF5 -> writeGroups((name, volumes) -> Hdf5File.write(volumes, folder, name, MemoryBudget.ofHeap()));
            case TIFF -> writeGroups((name, volumes) -> Hyperstacks.writeTiffs(volumes, folder));
            case ZARR -> writeZarr(folder, 1, 1);
        }
    }

    /** Hands over the volumes in time, and apart from them any statistics. */
    private void writeGroups(BiConsumer<String, List<Volume>> writer) {
        List<Volume> volumes = ViewTasks.samplings(flow, grid, request).stream()
                .flatMap(sampling -> sampling.volumes(request.progress()).stream())
                .toList();
        volumes.stream()
                .collect(Collectors.groupingBy(
                        volume -> volume.grid().times().length == grid.times().length ? "volumes" : "statistics"))
                .forEach(writer);
        volumes.forEach(Volume::discard);
    }

    private void writeZarr(Path folder, int part, int parts) {
        Workers workers = Settings.workers(options, request.progress());
        String source =
                Integer.toHexString(Json.text(List.of(flow.report(), options.describe(List.of(Reading.FTLE_TIME))))
                        .hashCode());
        List<Quantity> quantities =
                options.get(VolumeOptions.VOLUMES).stream().distinct().toList();
        List<ZarrImage> images = quantities.stream()
                .map(quantity -> new ZarrImage(folder, Volume.Legend.of(quantity, flow), grid, source))
                .toList();
        long times = grid.times().length;
        for (int time = (int) ((part - 1) * times / parts); time < part * times / parts; time++) {
            request.progress().update("Writing the volumes", (double) time / times);
            List<Volume> volumes = Sampling.of(flow, grid.at(grid.times()[time]), quantities, options)
                    .volumes(Progress.SILENT);
            for (int i = 0; i < images.size(); i++) {
                images.get(i).write(time, volumes.get(i), workers);
                volumes.get(i).discard();
            }
        }
        if (part == 1 && options.get(ViewTasks.STATISTICS)) {
            for (Volume volume : Statistics.of(flow, grid).volumes(request.progress())) {
                new ZarrImage(folder, volume.legend(), volume.grid(), source).write(0, volume, workers);
                volume.discard();
            }
        }
    }

    private void writeShapes(Path folder) {
        TrackRows rows = Pathlines.measured(
                flow,
                EXPORTED_TRACKS,
                grid.times().length > 1 ? grid.times() : flow.timeline().time(),
                request.progress());
        Staging.writeFile(
                folder.resolve("tracks.vtp"),
                false,
                out -> VtkFiles.writeTracks(rows, flow.dimensions(), flow.units(), out));
        if (flow.dimensions() == 3) {
            VtkFiles.writeSurface(Scene.of(flow, grid, options, request.progress()), folder, "surface");
        }
    }
}
