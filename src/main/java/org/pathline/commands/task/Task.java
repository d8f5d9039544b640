package org.pathline.commands.task;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.pipeline.Progress;

/**
 * One thing that a user can ask for, from a menu, a macro, a script or the command line.
 *
 * @param name of its subcommand
 * @param arguments the options that the command line takes by position
 * @param options all its options, the arguments too
 */
public record Task(
        String name,
        String description,
        List<Option<?>> arguments,
        List<Option<?>> options,
        Function<Request, Outcome> work) {
    @SafeVarargs
    public static Task of(
            String name,
            String description,
            Function<Request, Outcome> work,
            List<Option<?>> arguments,
            List<? extends Option<?>>... groups) {
        List<Option<?>> all = new ArrayList<>(arguments);
        for (List<? extends Option<?>> group : groups) {
            all.addAll(group);
        }
        return new Task(name, description, arguments, List.copyOf(all), work);
    }

    public Outcome run(Options given, Progress progress) {
        return work.apply(new Request(given, progress, Optional.empty()));
    }
}
