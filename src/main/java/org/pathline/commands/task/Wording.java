package org.pathline.commands.task;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pathline.options.Option;
import org.pathline.options.Options;

/** Messages name options as the command line does. The other front doors put in their own names. */
public final class Wording {
    private static final Pattern FLAG = Pattern.compile("(?<=^|[\\s(])--([a-z][a-z-]*)");

    private Wording() {}

    /** Takes the name for each option's key. */
    public static String naming(String message, UnaryOperator<String> name) {
        return FLAG.matcher(message).replaceAll(flag -> Matcher.quoteReplacement(name.apply(key(flag))));
    }

    public static List<String> keysIn(String message) {
        return FLAG.matcher(message).results().map(Wording::key).toList();
    }

    private static String key(MatchResult flag) {
        return flag.group(1).replace('-', '_');
    }

    public static String inMacroWords(String message) {
        return naming(message, key -> key);
    }

    /** The options with whole paths, for a user who cannot see which folder Java counts from. */
    public static Options withWholePaths(Options options, Task task) {
        Options whole = options;
        for (Option<?> option : task.options()) {
            if (options.given(option).orElse(null) instanceof Path path) {
                whole = whole.withText(option, path.toAbsolutePath().toString());
            }
        }
        return whole;
    }
}
