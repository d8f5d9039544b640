package org.pathline.commands;

import org.pathline.commands.task.Task;
import org.pathline.commands.task.TrackTasks;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Fits a flow field to particle tracks. */
@Plugin(type = Command.class, visible = false, headless = true)
public final class ReconstructFlow extends FlowCommand {
    @Override
    Task task() {
        return TrackTasks.RECONSTRUCT;
    }
}
