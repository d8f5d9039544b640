package org.pathline.commands.task;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import org.pathline.analysis.Reading;
import org.pathline.io.export.MeshFiles;
import org.pathline.io.result.Staging;
import org.pathline.options.Measure;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.options.ValueType;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.scene.Layer;
import org.pathline.scene.Renderer;
import org.pathline.scene.Scene;
import org.pathline.scene.SceneOptions;
import org.pathline.tracks.InputException;
import org.pathline.volume.Grid;
import org.pathline.volume.Sampling;
import org.pathline.volume.Statistics;
import org.pathline.volume.VolumeOptions;

/** The tasks that make volumes and pictures of a flow. */
public final class ViewTasks {
    public static final Option<Boolean> STATISTICS = Option.of(
                    "statistics",
                    "Add mean and Reynolds stresses",
                    ValueType.FLAG,
                    "Add the mean velocity and the Reynolds stresses.")
            .orElse(false);
    public static final Option<Double> TIME = Option.of(
                    "time", "Time", ValueType.NUMBER, "The time of the picture; the middle frame's by default.")
            .in(Measure.TIME);
    public static final Option<List<Double>> VIEW = Option.of(
                    "view",
                    "Azimuth and elevation",
                    ValueType.NUMBER
                            .list("AZIMUTH,ELEVATION", ",")
                            .where("two angles in degrees", angles -> angles.size() == 2),
                    "Where the picture is seen from, in degrees.")
            .in(Measure.ANGLE)
            .orElse(List.of(-55.0, 22.0));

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
    public static final Task RENDER = Task.of(
                    "render",
                    "Render Surface",
                    "Draws an iso-surface into a .png file, or saves it as .ply or .stl.",
                    ViewTasks::render,
                    List.of(FileOptions.RESULT),
                    FileOptions.OUTPUT,
                    SceneOptions.OPTIONS,
                    List.of(
                            TIME,
                            VIEW,
                            VolumeOptions.GRID_SPACING,
                            VolumeOptions.GRID_BOUNDS,
                            Reading.FTLE_TIME,
                            Settings.THREADS))
            .with(Task.Port.PICTURE_OUT);

    private ViewTasks() {}

    static Outcome sampled(Reconstruction flow, Request request) {
        return Outcome.of(flow, samplings(flow, Grid.covering(flow, request.options()), request));
    }

    /** The volumes that a request asks for. */
    static List<Sampling> samplings(Reconstruction flow, Grid grid, Request request) {
        Options options = request.options();
        Sampling quantities = Sampling.of(flow, grid, options.get(VolumeOptions.VOLUMES), options);
        return options.get(STATISTICS) ? List.of(quantities, Statistics.of(flow, grid)) : List.of(quantities);
    }

    public static Outcome render(Request request) {
        Optional<Path> out = request.outFile();
        String kind = out.map(file -> file.toString().replaceFirst(".*\\.", "").toLowerCase(Locale.ROOT))
                .orElse("png");
        if (!Set.of("png", "ply", "stl").contains(kind)) {
            throw new InputException(out.orElseThrow() + ": the name must end in .png, .ply or .stl.");
        }
        Options options = request.options();
        if (options.get(SceneOptions.STYLE) == SceneOptions.Style.VOLUME) {
            throw new InputException("--style volume needs the 3D Viewer.");
        }
        Reconstruction flow = request.flow();
        double time = options.given(TIME)
                .orElse(flow.timeline().time()[flow.timeline().size() / 2]);
        Scene scene = Scene.of(
                flow,
                Grid.covering(flow, options.with(VolumeOptions.TIME_RANGE, List.of(time, time))),
                options,
                request.progress());
        Outcome outcome = new Outcome();
        BufferedImage picture = Renderer.draw(
                scene, 0, options.get(VIEW).get(0), options.get(VIEW).get(1));
        outcome.pictures.put("Iso-surface", picture);
        scene.surface()
                .ifPresent(layer -> outcome.messages.add(
                        scene.caption() + ": " + layer.at(0).cellCount() + " triangles"));
        Supplier<Layer> surface =
                () -> scene.surface().orElseThrow(() -> new InputException("A mesh file needs --style surface."));
        out.ifPresent(file -> Staging.writeFile(file, request.overwrite(), stream -> {
            switch (kind) {
                case "ply" ->
                    MeshFiles.writePly(surface.get().at(0), surface.get().colouring(), stream);
                case "stl" -> MeshFiles.writeStl(surface.get().at(0), stream);
                default -> ImageIO.write(picture, "png", stream);
            }
        }));
        return outcome;
    }
}
