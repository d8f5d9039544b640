package org.pathline.commands.catalogue;

import org.pathline.commands.task.Outcome;
import org.pathline.commands.task.Task;
import org.pathline.options.MacroText;
import org.pathline.pipeline.Progress;

/** Calls tasks with a macro's words. */
public final class Calls {
    private Calls() {}

    public static Outcome call(String name, String format, Object... values) {
        Task task = Tasks.named(name);
        return task.run(MacroText.parse(format.formatted(values), task.options()), Progress.SILENT);
    }
}
