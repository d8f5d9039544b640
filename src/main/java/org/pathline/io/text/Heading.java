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
    private static final Pattern BRACKETED =
            Pattern.compile("(.*?)(?:\\[([^\\[\\]]*)]|\\(((?:[^()]|\\(-1\\))*)\\)|\\{([^{}]*)}|<([^<>]*)>)\\s*");
    private static final Pattern BEFORE_A_UNIT = Pattern.compile("[\\s_]+in[\\s_]+|\\s*/\\s*|[_\\s.,]+");
    private static final Pattern MAGNITUDE = Pattern.compile("\\|(.+)\\|");
    private static final Pattern OTHERS = Pattern.compile("[^a-z0-9]");
    private static final int LONGEST = 200;

    public static Heading of(String text) {
        if (text.length() > LONGEST) {
            return new Heading(text, "", "");
        }
        Matcher bracketed = BRACKETED.matcher(text);
        if (bracketed.matches()) {
            String unit = text.substring(bracketed.end(1)).strip();
            return new Heading(
                    text,
                    letters(bracketed.group(1)),
                    unit.substring(1, unit.length() - 1).strip());
        }
        String name = letters(text);
        return BEFORE_A_UNIT
                .matcher(text)
                .results()
                .filter(gap -> gap.start() > 0 && !name.equals("timeframe") && Units.isKnown(text.substring(gap.end())))
                .findFirst()
                .map(gap -> new Heading(text, letters(text.substring(0, gap.start())), text.substring(gap.end())))
                .orElse(new Heading(text, name, ""));
    }

    public Heading withUnit(String other) {
        return new Heading(text, name, other);
    }

    private static String letters(String text) {
        // The speed |V| is not the component v.
        String spelt = MAGNITUDE.matcher(text.toLowerCase(Locale.ROOT)).replaceFirst("abs$1");
        return OTHERS.matcher(spelt.replace('\u00B5', 'u').replace('\u03BC', 'u'))
                .replaceAll("");
    }
}
