package org.pathline.options;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pathline.tracks.InputException;

/**
 * Options as a macro writes them: {@code key=value key=[value with spaces] flag}. ImageJ's own reader ignores unknown
 * keys and confuses one key with the end of another, so it is not used.
 */
public final class MacroText {
    // Brackets within a bracketed value pair up, as in a folder named "run [2]"; failing that, it ends before a blank.
    private static final String BRACKETED = "\\[((?:[^\\[\\]]++|\\[[^\\[\\]]*+])*+|.*?)]";
    private static final Pattern ITEM =
            Pattern.compile("([\\w-]+)(?:=(?:" + BRACKETED + "|'([^']*)'|([^\\s\\[]\\S*|)))?(?:\\s+|$)");

    private MacroText() {}

    public static Options parse(String text, List<Option<?>> known) {
        Options options = Options.NONE;
        Matcher item = ITEM.matcher(text.strip());
        for (int at = 0; at < text.strip().length(); at = item.end()) {
            if (!item.region(at, text.strip().length()).lookingAt()) {
                throw new InputException(
                        "Cannot read the options from '" + text.strip().substring(at)
                                + "'. Write key=value, with [brackets] round a value that has spaces.");
            }
            Option<?> option = find(item.group(1), known);
            if (options.text(option).isPresent()) {
                throw new InputException("The option " + option.key() + " is given twice.");
            }
            Optional<String> value = Stream.of(item.group(2), item.group(3), item.group(4))
                    .filter(Objects::nonNull)
                    .findFirst();
            if (value.isEmpty() && !option.type().equals(ValueType.FLAG)) {
                throw new InputException("The option " + option.key() + " needs a value: give "
                        + option.type().expected() + ".");
            }
            options = options.withText(option, value.orElse("true"));
        }
        return options;
    }

    /** The text that {@link #parse} reads back, for those of some options that were given. */
    public static String format(Options options, List<Option<?>> known) {
        return options.texts(known).entrySet().stream()
                .map(given -> given.getKey() + "="
                        + (given.getValue().matches("[^\\s\\[']\\S*")
                                ? given.getValue()
                                : "[" + given.getValue() + "]"))
                .collect(Collectors.joining(" "));
    }

    private static Option<?> find(String key, List<Option<?>> known) {
        return known.stream()
                .filter(option -> option.key().equalsIgnoreCase(key.replace('-', '_')))
                .findFirst()
                .orElseThrow(() -> new InputException("There is no option '" + key + "'. The options are "
                        + known.stream().map(Option::key).collect(Collectors.joining(", ")) + "."));
    }
}
