package org.pathline.commands.catalogue;

import java.util.List;
import java.util.stream.Stream;
import org.pathline.commands.task.Task;

/** The tasks that need no window. */
public final class Tasks {
    public static final List<Task> OF_COMMAND_LINE = List.of(
            TrackTasks.RECONSTRUCT,
            BatchTask.TASK,
            TableTasks.PROBE,
            TrackTasks.INFO,
            PictureTasks.FIGURE,
            PictureTasks.RENDER,
            ReportTask.TASK,
            ExportTask.TASK,
            TableTasks.PATHLINES,
            StatisticsTasks.STATISTICS,
            StatisticsTasks.TURBULENCE,
            TableTasks.WALL_SHEAR,
            TableTasks.FORCES,
            ClusterTasks.TUNE,
            ClusterTasks.SHARD,
            ClusterTasks.MERGE,
            TestTasks.DEMO,
            TestTasks.GENERATE,
            TestTasks.VALIDATE);

    /** The others leave volumes in memory, or work on what is open. */
    public static final List<Task> ALL = Stream.concat(
                    OF_COMMAND_LINE.stream(),
                    Stream.of(
                            ViewTasks.OPEN,
                            ViewTasks.SAMPLE,
                            TrackTasks.SAVE,
                            FlowOverlay.TASK,
                            ImageTasks.RESAMPLE,
                            ImageTasks.PROBE_SELECTION))
            .toList();

    private Tasks() {}

    public static Task named(String name) {
        return ALL.stream().filter(task -> task.name().equals(name)).findFirst().orElseThrow();
    }
}
