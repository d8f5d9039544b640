package org.pathline.options;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * How the value of an option is written.
 *
 * @param kind decides its widget in a dialog, and its Java type in a script
 * @param label stands for the value in a usage line
 * @param expected completes "give ..."
 * @param choices all the values, if they are few
 * @param parse throws {@link IllegalArgumentException} on bad text
 */
public record ValueType<T>(
        Kind kind,
        String label,
        String expected,
        List<String> choices,
        Function<String, T> parse,
        Function<T, String> format) {
    /** The kinds of value that front doors tell apart. */
    public enum Kind {
        TEXT,
        LIST,
        NUMBER,
        WHOLE_NUMBER,
        FLAG,
        FILE,
        FOLDER,
        FILE_OR_FOLDER,
        NEW_FILE,
        NEW_FOLDER;

        public boolean isPath() {
            return EnumSet.range(FILE, NEW_FOLDER).contains(this);
        }
    }

    public static final ValueType<String> TEXT =
            of("TEXT", "some text", text -> text).where("some text", text -> !text.isEmpty());

    public static final ValueType<Double> NUMBER = of("X", "a number", text -> new BigDecimal(text).doubleValue())
            .as(Kind.NUMBER)
            .where("a number", Double::isFinite);
    public static final ValueType<Double> POSITIVE =
            NUMBER.where("a positive number, with a point for decimals", x -> x > 0);
    public static final ValueType<Boolean> FLAG =
            choice(List.of(true, false), String::valueOf).as(Kind.FLAG);

    public static <T> ValueType<T> of(String label, String expected, Function<String, T> parse) {
        return new ValueType<>(Kind.TEXT, label, expected, List.of(), parse, String::valueOf);
    }

    public static ValueType<Path> path(Kind kind) {
        return of("PATH", "a path", text -> Path.of(TEXT.parse.apply(text))).as(kind);
    }

    public static ValueType<Integer> count(int least, int most) {
        String expected = "a whole number from " + least + " to " + most;
        return ValueType.<Integer>of("N", expected, Integer::valueOf)
                .as(Kind.WHOLE_NUMBER)
                .where(expected, n -> n >= least && n <= most);
    }

    public static ValueType<Double> between(double least, double most) {
        return NUMBER.where("a number from " + least + " to " + most, x -> x >= least && x <= most);
    }

    public static <E extends Enum<E>> ValueType<E> choice(Class<E> type) {
        return choice(List.of(type.getEnumConstants()), ValueType::nameOf);
    }

    public static <T> ValueType<T> choice(List<T> values, Function<T, String> name) {
        List<String> names = values.stream().map(name).toList();
        Function<String, T> parse = text -> values.stream()
                .filter(value -> name.apply(value).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(IllegalArgumentException::new);
        return new ValueType<>(
                Kind.TEXT,
                names.size() > 3 ? "NAME" : String.join("|", names),
                "one of " + String.join(", ", names),
                names,
                parse,
                name);
    }

    /** How users write a constant: in lower case, with hyphens. */
    public static String nameOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private ValueType<T> as(Kind other) {
        return new ValueType<>(other, label, expected, choices, parse, format);
    }

    /** Only the values that pass a test. */
    public ValueType<T> where(String description, Predicate<T> test) {
        Function<String, T> checked =
                text -> Optional.of(parse.apply(text)).filter(test).orElseThrow(IllegalArgumentException::new);
        return new ValueType<>(kind, label, description, choices, checked, format);
    }

    /** The same, and a word that stands for a special value. */
    public ValueType<T> or(String word, T special) {
        return new ValueType<>(
                kind == Kind.LIST ? kind : Kind.TEXT,
                label + "|" + word,
                expected + ", or " + word,
                List.of(),
                text -> text.equalsIgnoreCase(word) ? special : parse.apply(text),
                value -> value.equals(special) ? word : format.apply(value));
    }

    /** Several values with a separator between them. */
    public ValueType<List<T>> list(String listLabel, String separator) {
        return new ValueType<>(
                Kind.LIST,
                listLabel,
                listLabel + ", each " + expected,
                List.of(),
                text -> Arrays.stream(text.split(separator, -1))
                        .map(String::strip)
                        .map(parse)
                        .toList(),
                values -> values.stream().map(format).collect(Collectors.joining(separator)));
    }

    /** The first and the last of a range. */
    public static <T extends Comparable<T>> ValueType<List<T>> range(ValueType<T> end) {
        return end.list("A:B", ":")
                .where(
                        "A:B, with A at most B",
                        ends -> ends.size() == 2 && ends.get(0).compareTo(ends.get(1)) <= 0);
    }
}
