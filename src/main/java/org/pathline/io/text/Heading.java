package org.pathline.io.text;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pathline.tracks.Units;

/**
 * The head of a column.
 *
 * @param name in lower case, without its unit and without anything but letters and digits
 * @param unit empty if there is none
 */
public record Heading(String text, String name, String unit) {
    private static final Pattern BRACKETED = Pattern.compile("(.*?)[(\\[]([^()\\[\\]]*)[)\\]]\\s*");
    private static final Pattern SUFFIXED = Pattern.compile("(.+?)(?:\\s+in\\s+|\\s*/\\s*|[_\\s.,]+)([^_\\s.,/]+)");

    public static Heading of(String text) {
        Matcher bracketed = BRACKETED.matcher(text);
        Matcher suffixed = SUFFIXED.matcher(text);
        if (text.length() < 200 && bracketed.matches()) {
            return new Heading(
                    text, letters(bracketed.group(1)), bracketed.group(2).strip());
        }
        if (text.length() < 200
                && suffixed.matches()
                && Units.isKnown(suffixed.group(2))
                && !letters(text).equals("timeframe")) {
            return new Heading(text, letters(suffixed.group(1)), suffixed.group(2));
        }
        return new Heading(text, letters(text), "");
    }

    private static String letters(String text) {
        return text.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }
}
