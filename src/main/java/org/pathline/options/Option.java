package org.pathline.options;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathline.tracks.InputException;

/**
 * One setting that a user can give.
 *
 * @param key its name in a macro; the command line has {@code -} for {@code _}
 * @param label its name in a dialog
 * @param help one or two sentences, which also say what happens without it
 * @param fallback the value when none is given, if that is a fixed one
 */
public record Option<T>(
        String key,
        String label,
        ValueType<T> type,
        Measure measure,
        String help,
        @Nullable T fallback) {
    public static <T> Option<T> of(String key, String label, ValueType<T> type, String help) {
        return new Option<>(key, label, type, Measure.NONE, help, null);
    }

    public Option<T> in(Measure itsMeasure) {
        return new Option<>(key, label, type, itsMeasure, help, fallback);
    }

    public Option<T> orElse(T value) {
        return new Option<>(key, label, type, measure, help, value);
    }

    public String flag() {
        return "--" + key.replace('_', '-');
    }

    public Optional<String> fallbackText() {
        return Optional.ofNullable(fallback).map(type.format());
    }

    /** The one spelling of a value. Throws {@link InputException} if the text is none. */
    public String canonical(String text) {
        return type.format().apply(parse(text));
    }

    T parse(String text) {
        try {
            return type.parse().apply(text.strip());
        } catch (IllegalArgumentException e) {
            throw new InputException("'" + text + "' is no value for " + flag() + ": give " + type.expected() + ".", e);
        }
    }
}
