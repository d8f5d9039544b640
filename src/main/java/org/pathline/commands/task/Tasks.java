package org.pathline.commands.task;

import java.util.List;

/** All the tasks that the command line offers. */
public final class Tasks {
    public static final List<Task> ALL = List.of(
            TrackTasks.RECONSTRUCT,
            TableTasks.PROBE,
            TrackTasks.INFO,
            ViewTasks.RENDER,
            ExportTask.TASK,
            TableTasks.PATHLINES,
            TableTasks.WALL_SHEAR,
            ClusterTasks.TUNE,
            ClusterTasks.SHARD,
            ClusterTasks.MERGE,
            TestTasks.DEMO,
            TestTasks.GENERATE,
            TestTasks.VALIDATE);

    private Tasks() {}

    public static Task named(String name) {
        return ALL.stream().filter(task -> task.name().equals(name)).findFirst().orElseThrow();
    }
}
