package org.pathline.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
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
public record Task(String name, String description, List<Option<?>> arguments, List<Option<?>> options, BiFunction<Options, Progress, Outcome> work) {
    public Outcome run(Options given, Progress progress) {
        return work.apply(given, progress);
    }

    /** Joins options, and lists of them. */
    @SafeVarargs
    static List<Option<?>> all(List<? extends Option<?>>... groups) {
        List<Option<?>> all = new ArrayList<>();
        for (List<? extends Option<?>> group : groups) {
            all.addAll(group);
        }
        return List.copyOf(all);
    }
}
