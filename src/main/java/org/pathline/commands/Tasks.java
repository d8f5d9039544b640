package org.pathline.commands;

import java.util.List;

/** All the tasks that the command line offers. */
public final class Tasks {
    public static final List<Task> ALL = List.of(
            TrackTasks.RECONSTRUCT,
            TableTasks.PROBE,
            TrackTasks.INFO,
            ViewTasks.RENDER,
            ViewTasks.EXPORT,
            TableTasks.PATHLINES,
            TableTasks.WALL_SHEAR,
            TestTasks.DEMO,
            TestTasks.GENERATE,
            TestTasks.VALIDATE);

    private Tasks() {}
}
