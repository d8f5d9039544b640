package org.pathline.commands.catalogue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.analysis.Reading;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.Outcome;
import org.pathline.commands.task.Pictures;
import org.pathline.commands.task.Request;
import org.pathline.commands.task.Task;
import org.pathline.figure.Plane;
import org.pathline.figure.Section;
import org.pathline.figure.Size;
import org.pathline.figure.SliceOptions;
import org.pathline.figure.Slices;
import org.pathline.io.export.MeshFiles;
import org.pathline.io.result.Staging;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.scene.Camera;
import org.pathline.scene.Scene;
import org.pathline.scene.SceneOptions;
import org.pathline.scene.ScenePicture;
import org.pathline.tracks.Box;
import org.pathline.tracks.InputException;
import org.pathline.volume.VolumeOptions;

/** The tasks that draw a flow. */
public final class PictureTasks {
    private static final List<Option<?>> MOVIE =
            List.of(Pictures.MOVIE, VolumeOptions.TIME_RANGE, VolumeOptions.TIME_STEP, Pictures.ORBIT_FRAMES);

    public static final Task FIGURE = Task.of(
                    "figure",
                    "Make Figure",
                    "Draws a slice through a flow, for a .png, .svg, .pdf or .tif file.",
                    PictureTasks::figure,
                    List.of(FileOptions.RESULT),
                    FileOptions.OUTPUT,
                    SliceOptions.OPTIONS,
                    MOVIE,
                    List.of(Settings.THREADS))
            .with(Task.Port.PICTURE_OUT);
    public static final Task RENDER = Task.of(
                    "render",
                    "Render Surface",
                    "Draws an iso-surface, for a .png, .svg, .pdf or .tif file, or saves it as .ply or .stl.",
                    PictureTasks::render,
                    List.of(FileOptions.RESULT),
                    FileOptions.OUTPUT,
                    SceneOptions.OPTIONS,
                    List.of(SliceOptions.TIME, SceneOptions.VIEW, Size.OPTION),
                    MOVIE,
                    List.of(VolumeOptions.GRID_SPACING, VolumeOptions.GRID_BOUNDS, Reading.FTLE_TIME, Settings.THREADS))
            .with(Task.Port.PICTURE_OUT);

    private PictureTasks() {}

    private static Outcome figure(Request request) {
        Pictures.check(request);
        Reconstruction flow = request.flow();
        Options options = request.options();
        double[] times = Pictures.grid(flow, options).times();
        List<Section> sections = (options.get(Pictures.MOVIE) == Pictures.Movie.ORBIT
                        ? turning(flow, options)
                        : Arrays.stream(times).mapToObj(time -> options.with(SliceOptions.TIME, time)))
                .map(own -> new Section(flow, own))
                .toList();
        Slices slices = new Slices(sections);
        Outcome outcome = new Pictures("Figure", sections.size(), index -> slices.draw(index, 1)).deliver(request);
        if (!slices.hasValues()) {
            outcome.messages.add(
                    Outcome.WARNING + "The flow has no " + SliceOptions.quantity(flow, options) + " on this plane.");
        }
        return outcome;
    }

    /** Upright planes through the middle of the data, in one window. */
    private static Stream<Options> turning(Reconstruction flow, Options options) {
        if (flow.dimensions() == 2 || options.given(SliceOptions.PLANE).isPresent()) {
            throw new InputException("--movie orbit turns its own plane, so it needs 3D data and no --plane.");
        }
        Box box = flow.header().bounds();
        double reach = Math.hypot(box.side(0), box.side(1)) / 2;
        Box window = options.given(SliceOptions.WINDOW)
                .orElse(new Box(new double[] {-reach, box.min()[2]}, new double[] {reach, box.max()[2]}));
        double[] middle = IntStream.range(0, 3)
                .mapToDouble(axis -> Plane.rounded(box.centre()[axis], box.side(axis)))
                .toArray();
        return orbit(options)
                .map(Math::toRadians)
                .mapToObj(angle -> options.with(SliceOptions.WINDOW, window)
                        .with(
                                SliceOptions.PLANE,
                                Plane.through(middle, new double[] {Math.sin(angle), -Math.cos(angle), 0})));
    }

    /** The angles, in degrees. */
    private static DoubleStream orbit(Options options) {
        int count = options.get(Pictures.MOVIE) == Pictures.Movie.ORBIT ? options.get(Pictures.ORBIT_FRAMES) : 1;
        return IntStream.range(0, count).mapToDouble(step -> 360.0 * step / count);
    }

    private static Outcome render(Request request) {
        Pictures.check(request, "ply", "stl");
        Options options = request.options();
        if (options.get(SceneOptions.STYLE) == SceneOptions.Style.VOLUME) {
            throw new InputException("--style volume needs the 3D Viewer.");
        }
        Optional<Path> meshFile =
                request.outFile().filter(file -> Set.of("ply", "stl").contains(Pictures.ending(file)));
        if (meshFile.isPresent()
                && (options.get(Pictures.MOVIE) != Pictures.Movie.NONE
                        || options.get(SceneOptions.STYLE) != SceneOptions.Style.SURFACE)) {
            throw new InputException("A mesh file needs --style surface, and no --movie.");
        }
        Reconstruction flow = request.flow();
        Scene scene = Scene.of(flow, Pictures.grid(flow, options), options, request.progress());
        List<Double> view = options.get(SceneOptions.VIEW);
        List<Camera> cameras = orbit(options)
                .mapToObj(turn -> Camera.of(List.of(view.get(0) + turn, view.get(1))))
                .toList();
        ScenePicture picture = new ScenePicture(scene, options.get(Size.OPTION), cameras);
        int times = scene.grid().times().length;
        Outcome outcome = new Pictures(
                        "Iso-surface",
                        times * cameras.size(),
                        index -> picture.at(index % times, cameras.get(index / times)))
                .deliver(meshFile.isPresent() ? request.with(options.without(FileOptions.OUT)) : request);
        scene.surface(0).ifPresent(layer -> {
            outcome.messages.add(0, scene.plainCaption() + ": " + layer.mesh().cellCount() + " triangles");
            meshFile.ifPresent(file -> Staging.writeFile(file, request.overwrite(), stream -> {
                if (Pictures.ending(file).equals("ply")) {
                    MeshFiles.writePly(layer, flow.units().length(), stream);
                } else {
                    MeshFiles.writeStl(layer.mesh(), flow.units().length(), stream);
                }
            }));
        });
        return outcome;
    }
}
