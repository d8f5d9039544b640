package org.pathline.commands;

import org.pathline.commands.task.Task;
import org.pathline.commands.task.ViewTasks;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Samples a saved result on a grid. */
@Plugin(type = Command.class, visible = false, headless = true)
public final class OpenResult extends FlowCommand {
    @Override
    Task task() {
        return ViewTasks.OPEN;
    }
}
