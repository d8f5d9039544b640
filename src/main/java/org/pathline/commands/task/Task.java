package org.pathline.commands.task;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.pipeline.Progress;

/**
 * One thing that a user can ask for. The menu, a macro, its SciJava command and the command line all run this.
 *
 * @param name of its subcommand
 * @param title of its menu entry and, without the blanks, of its SciJava command
 * @param arguments the options that the command line takes by position
 * @param options all its options, the arguments too
 */
public record Task(
        String name,
        String title,
        String description,
        List<Option<?>> arguments,
        List<Option<?>> options,
        Set<Port> ports,
        Function<Request, Outcome> work) {
    /** What a task takes and gives besides its options. */
    public enum Port {
        IMAGE_IN,
        FLOW_OUT,
        VOLUMES_OUT,
        TRACKS_OUT,
        TABLE_OUT,
        PICTURE_OUT,
        /** Several tables and plots. */
        SEVERAL_OUT,
        TEXT_OUT
    }

    @SafeVarargs
    public static Task of(
            String name,
            String title,
            String description,
            Function<Request, Outcome> work,
            List<Option<?>> arguments,
            List<? extends Option<?>>... groups) {
        List<Option<?>> all = new ArrayList<>(arguments);
        for (List<? extends Option<?>> group : groups) {
            all.addAll(group);
        }
        return new Task(name, title, description, arguments, List.copyOf(all), Set.of(), work);
    }

    public Task with(Port... itsPorts) {
        return new Task(name, title, description, arguments, options, Set.of(itsPorts), work);
    }

    public boolean has(Port port) {
        return ports.contains(port);
    }

    /** Whether it reads a flow, which may be a saved one or an object. */
    public boolean takesFlow() {
        return options.contains(FileOptions.RESULT);
    }

    public Outcome run(Options given, Progress progress) {
        return run(given, Given.NOTHING, progress);
    }

    public Outcome run(Options given, Given objects, Progress progress) {
        return work.apply(new Request(given, objects, progress));
    }
}
