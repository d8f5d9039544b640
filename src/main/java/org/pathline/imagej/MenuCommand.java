package org.pathline.imagej;

import java.util.List;
import java.util.stream.Stream;
import org.pathline.commands.task.ExportTask;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.TableTasks;
import org.pathline.commands.task.Task;
import org.pathline.commands.task.TestTasks;
import org.pathline.commands.task.TrackTasks;
import org.pathline.commands.task.ViewTasks;
import org.pathline.io.InputOptions;
import org.pathline.options.Option;
import org.pathline.scene.SceneOptions;
import org.pathline.volume.VolumeOptions;

/**
 * An entry of Plugins > Pathline.
 *
 * @param basic what its dialog shows a newcomer; with none, it runs at once
 */
record MenuCommand(Task task, List<Option<?>> basic) {
    private static final List<Option<?>> SCENE = List.of(
            SceneOptions.QUANTITY,
            SceneOptions.STYLE,
            SceneOptions.LEVEL,
            SceneOptions.PATHLINES,
            SceneOptions.VECTORS);

    /** plugins.config names each by its task. */
    static final List<MenuCommand> ALL = List.of(
            new MenuCommand(
                    TrackTasks.RECONSTRUCT,
                    List.of(
                            FileOptions.TRACKS,
                            InputOptions.PIXEL_SIZE,
                            InputOptions.LENGTH_UNIT,
                            InputOptions.DT,
                            InputOptions.TIME_UNIT,
                            FileOptions.OUT,
                            VolumeOptions.VOLUMES)),
            new MenuCommand(TrackTasks.INFO, List.of(FileOptions.TRACKS)),
            new MenuCommand(ViewTasks.OPEN, List.of(FileOptions.RESULT, VolumeOptions.VOLUMES, ViewTasks.STATISTICS)),
            new MenuCommand(ViewerTask.TASK, SCENE),
            new MenuCommand(
                    ViewTasks.RENDER,
                    Stream.concat(SCENE.stream(), Stream.of(FileOptions.OUT)).toList()),
            new MenuCommand(FlowOverlay.TASK, List.of(FlowOverlay.DRAW, FlowOverlay.ACROSS)),
            new MenuCommand(ImageTasks.RESAMPLE, List.of(VolumeOptions.VOLUMES)),
            new MenuCommand(ImageTasks.PROBE_SELECTION, List.of(ImageTasks.PLOT)),
            new MenuCommand(TableTasks.PROBE, List.of(FileOptions.POINTS, FileOptions.OUT)),
            new MenuCommand(
                    TableTasks.PATHLINES,
                    List.of(TableTasks.MEASURED, TableTasks.COUNT, TableTasks.FROM, TableTasks.TO, FileOptions.OUT)),
            new MenuCommand(TableTasks.WALL_SHEAR, List.of(FileOptions.OUT)),
            new MenuCommand(ExportTask.TASK, List.of(FileOptions.OUT, ExportTask.TO, VolumeOptions.VOLUMES)),
            new MenuCommand(TestTasks.DEMO, List.of()),
            new MenuCommand(
                    TestTasks.GENERATE,
                    List.of(
                            FileOptions.OUT,
                            TestTasks.FLOW,
                            TestTasks.PARTICLES,
                            TestTasks.FRAME_COUNT,
                            TestTasks.POSITION_NOISE)),
            new MenuCommand(
                    TestTasks.VALIDATE, List.of(TestTasks.PARTICLES, TestTasks.POSITION_NOISE, FileOptions.OUT)));
}
