package org.pathline.imagej;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.pathline.analysis.Component;
import org.pathline.analysis.Reading;
import org.pathline.commands.catalogue.BatchTask;
import org.pathline.commands.catalogue.ExportTask;
import org.pathline.commands.catalogue.FlowOverlay;
import org.pathline.commands.catalogue.ImageTasks;
import org.pathline.commands.catalogue.PictureTasks;
import org.pathline.commands.catalogue.ReportTask;
import org.pathline.commands.catalogue.StatisticsTasks;
import org.pathline.commands.catalogue.TableTasks;
import org.pathline.commands.catalogue.TestTasks;
import org.pathline.commands.catalogue.TrackTasks;
import org.pathline.commands.catalogue.ViewTasks;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.Pictures;
import org.pathline.commands.task.Task;
import org.pathline.figure.Colouring;
import org.pathline.figure.Size;
import org.pathline.figure.SliceOptions;
import org.pathline.io.InputOptions;
import org.pathline.options.Option;
import org.pathline.pipeline.Settings;
import org.pathline.scene.SceneOptions;
import org.pathline.statistics.StatisticsOptions;
import org.pathline.volume.VolumeOptions;

/**
 * An entry of Plugins > Pathline.
 *
 * @param basic the first tab of its dialog; with none, it runs at once
 */
record MenuCommand(Task task, List<Option<?>> basic) {
    private static final List<Option<?>> SCENE = List.of(
            SceneOptions.QUANTITY,
            Component.CHANNEL,
            SceneOptions.STYLE,
            SceneOptions.LEVEL,
            SceneOptions.COLOUR_BY,
            SceneOptions.PATHLINES,
            SceneOptions.LINE_COLOUR,
            SceneOptions.MEASURED_TRACKS,
            SliceOptions.VECTORS);
    private static final List<Option<?>> UNITS =
            List.of(InputOptions.PIXEL_SIZE, InputOptions.LENGTH_UNIT, InputOptions.DT, InputOptions.TIME_UNIT);
    private static final List<Option<?>> FLUID = List.of(Settings.FLUID, Settings.DENSITY, Settings.VISCOSITY);
    private static final List<Option<?>> FILE = List.of(FileOptions.OUT, FileOptions.OVERWRITE);
    private static final List<Option<?>> FOLDER = FileOptions.OUTPUT_FOLDER;
    private static final List<Option<?>> RESULT =
            List.of(VolumeOptions.VOLUMES, FileOptions.OUT_FOLDER, FileOptions.OVERWRITE);

    /** plugins.config names each by its task. */
    static final List<MenuCommand> ALL = List.of(
            of(TrackTasks.RECONSTRUCT, List.of(FileOptions.TRACKS), UNITS, FLUID, RESULT),
            of(TrackTasks.INFO, List.of(FileOptions.TRACKS), UNITS),
            of(
                    BatchTask.TASK,
                    List.of(BatchTask.FOLDER, BatchTask.PATTERN),
                    UNITS,
                    FLUID,
                    List.of(VolumeOptions.VOLUMES, BatchTask.OUT, FileOptions.OVERWRITE)),
            of(ViewTasks.OPEN, List.of(FileOptions.RESULT, VolumeOptions.VOLUMES, ViewTasks.STATISTICS)),
            of(TrackTasks.SAVE, List.of(FileOptions.OUT_FOLDER, FileOptions.OVERWRITE, VolumeOptions.VOLUMES)),
            of(ViewTasks.SAMPLE, List.of(VolumeOptions.VOLUMES, ViewTasks.STATISTICS), VolumeOptions.OPTIONS),
            of(ExploreTask.TASK, List.of(FileOptions.RESULT)),
            of(
                    PictureTasks.FIGURE,
                    List.of(
                            SliceOptions.QUANTITY,
                            SliceOptions.PLANE,
                            SliceOptions.TIME,
                            Colouring.RANGE,
                            SliceOptions.VECTORS,
                            SliceOptions.STREAMLINES,
                            SliceOptions.PARTICLES,
                            Size.OPTION,
                            Pictures.MOVIE),
                    FILE),
            of(ReportTask.TASK, FILE),
            of(ViewerTask.TASK, SCENE),
            of(
                    PictureTasks.RENDER,
                    SCENE,
                    List.of(SliceOptions.TIME, SceneOptions.VIEW, Size.OPTION, Pictures.MOVIE),
                    FILE),
            of(FlowOverlay.TASK, List.of(FlowOverlay.DRAW, FlowOverlay.ACROSS)),
            of(ImageTasks.RESAMPLE, List.of(VolumeOptions.VOLUMES, Reading.FTLE_TIME)),
            of(
                    ImageTasks.PROBE_SELECTION,
                    List.of(ImageTasks.PLOT, ImageTasks.PROFILE, TableTasks.QUANTITIES, Reading.FTLE_TIME)),
            of(TableTasks.PROBE, List.of(FileOptions.POINTS, TableTasks.QUANTITIES, Reading.FTLE_TIME), FILE),
            of(
                    TableTasks.PATHLINES,
                    List.of(
                            TableTasks.MEASURED,
                            TableTasks.COUNT,
                            TableTasks.SEEDS,
                            TableTasks.FROM,
                            TableTasks.TO,
                            TableTasks.STEP),
                    FILE),
            of(
                    StatisticsTasks.STATISTICS,
                    List.of(FileOptions.TRACKS),
                    UNITS,
                    FLUID,
                    StatisticsOptions.OF_MEAN,
                    FOLDER),
            of(
                    StatisticsTasks.TURBULENCE,
                    List.of(FileOptions.TRACKS),
                    UNITS,
                    List.of(Settings.FLUID, Settings.VISCOSITY),
                    StatisticsOptions.OF_MEAN,
                    FOLDER),
            of(TableTasks.WALL_SHEAR, FILE, VolumeOptions.GRID),
            of(TableTasks.FORCES, FILE, List.of(TableTasks.PLOT, VolumeOptions.TIME_RANGE)),
            of(
                    ExportTask.TASK,
                    List.of(FileOptions.OUT_FOLDER, ExportTask.TO, VolumeOptions.VOLUMES, ViewTasks.STATISTICS)),
            of(TestTasks.DEMO),
            of(TestTasks.GENERATE, TestTasks.GENERATE.options()),
            of(TestTasks.VALIDATE, TestTasks.VALIDATE.options()));

    @SafeVarargs
    private static MenuCommand of(Task task, List<Option<?>>... groups) {
        Set<Option<?>> basic = new LinkedHashSet<>();
        for (List<Option<?>> group : groups) {
            basic.addAll(group);
        }
        return new MenuCommand(task, List.copyOf(basic));
    }

    static MenuCommand named(String name) {
        return ALL.stream()
                .filter(entry -> entry.task.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
