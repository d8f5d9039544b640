package org.pathline.options;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pathline.tracks.InputException;

/** The values that a user gave, each checked when it was given. Immutable. */
public final class Options {
    public static final Options NONE = new Options(Map.of());

    private static final String AUTO = "auto";

    private final Map<String, String> texts;

    private Options(Map<String, String> texts) {
        this.texts = texts;
    }

    public <T> Options with(Option<T> option, T value) {
        return withText(option, option.type().format().apply(value));
    }

    /** Throws {@link InputException} if the text is no value for the option. A report's "auto" leaves it open. */
    public Options withText(Option<?> option, String text) {
        if (option.fallback() == null
                && !option.type().kind().isPath()
                && text.strip().equalsIgnoreCase(AUTO)) {
            return without(option);
        }
        option.parse(text);
        Map<String, String> more = new LinkedHashMap<>(texts);
        more.put(option.key(), text.strip());
        return new Options(more);
    }

    public Options without(Option<?> option) {
        Map<String, String> fewer = new LinkedHashMap<>(texts);
        fewer.remove(option.key());
        return new Options(fewer);
    }

    /** The texts of those of some options that were given, by key. */
    public Map<String, String> texts(List<Option<?>> options) {
        Map<String, String> given = new LinkedHashMap<>(texts);
        given.keySet().retainAll(options.stream().map(Option::key).toList());
        return given;
    }

    /** These options, and those that {@link #texts} saved. */
    public Options withTexts(List<Option<?>> options, Map<String, String> saved) {
        Options all = this;
        for (Option<?> option : options) {
            String text = saved.get(option.key());
            all = text == null ? all : all.withText(option, text);
        }
        return all;
    }

    public Optional<String> text(Option<?> option) {
        return Optional.ofNullable(texts.get(option.key()));
    }

    public <T> Optional<T> given(Option<T> option) {
        return text(option).map(option::parse);
    }

    /** The given value, or the fixed default; an option with neither is reported as missing. */
    public <T> T get(Option<T> option) {
        return given(option)
                .or(() -> Optional.ofNullable(option.fallback()))
                .orElseThrow(() -> new InputException(
                        option.key() + " is missing: give " + option.type().expected() + "."));
    }

    /** Whether an option has the value that {@link #describe} once gave, however that is spelt. */
    public boolean agrees(Option<?> option, String described) {
        Optional<String> own = text(option).or(option::fallbackText);
        return described.equals(AUTO)
                ? own.orElse(AUTO).equalsIgnoreCase(AUTO)
                : own.map(option::canonical).equals(Optional.of(option.canonical(described)));
    }

    /** The text of each option by its key: the given value, the default, or "auto". */
    public Map<String, String> describe(List<Option<?>> options) {
        Map<String, String> described = new LinkedHashMap<>();
        options.forEach(option -> described.put(
                option.key(), text(option).or(option::fallbackText).orElse(AUTO)));
        return described;
    }
}
