package org.pathline.tracks;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names of the units of length and time. */
public record Units(String length, String time) {
    public static final String PIXEL = "pixel";
    public static final String FRAME = "frame";
    /** A length that is not pixels, and that nobody has named. */
    public static final String UNNAMED = "unit";
    /** Likewise a time that is not frames. */
    public static final String UNNAMED_TIME = "time";

    private static final Map<String, Double> METRES = Map.of(
            "km", 1e3, "m", 1.0, "dm", 0.1, "cm", 1e-2, "mm", 1e-3, "\u00B5m", 1e-6, "nm", 1e-9, "inch", 0.0254, "ft",
            0.3048);
    private static final Map<String, Double> SECONDS =
            Map.of("day", 86400.0, "h", 3600.0, "min", 60.0, "s", 1.0, "ms", 1e-3, "\u00B5s", 1e-6, "ns", 1e-9);
    private static final Map<String, String> SYMBOLS = symbols();

    private static final Pattern QUOTIENT = Pattern.compile("(?i)([^/]+?)(?:/|[ _]per[ _])([^/]+)");
    // The exponent, and what a code page leaves of it.
    private static final Pattern INVERSE = Pattern.compile("[-\u207B\u2212\u2013?][1\u00B9]$");
    private static final Pattern BETWEEN = Pattern.compile("^[\\s_*.\u00B7\u22C5p]\\s*");

    /** The symbol of each spelling, in lower case. */
    private static Map<String, String> symbols() {
        Map<String, String> spellings = new HashMap<>(Map.of(
                "\u00B5m",
                "micron microns",
                "inch",
                "in inch inches",
                "ft",
                "ft foot feet",
                "min",
                "min mins minute minutes",
                "h",
                "h hr hrs hour hours",
                "day",
                "d day days",
                PIXEL,
                "px pix pixel pixels vox voxel voxels",
                FRAME,
                "frame frames",
                UNNAMED,
                "- a.u. a.u"));
        // The micro sign, the Greek letter, and what wrong encodings make of them.
        String micro = "u \u00B5 \u03BC \u00E2\u00B5 \u00EE\u00BC \uFFFD ? micro";
        Map<String, String> prefixes = Map.of(
                "k", "k kilo", "", "", "d", "d deci", "c", "c centi", "m", "m milli", "\u00B5", micro, "n", "n nano");
        Map<String, String> bases = Map.of("m", "m meter meters metre metres", "s", "s sec secs second seconds");
        prefixes.forEach((prefix, starts) -> bases.forEach((base, ends) -> {
            if (METRES.containsKey(prefix + base) || SECONDS.containsKey(prefix + base)) {
                words(starts)
                        .forEach(start -> words(ends)
                                .forEach(end -> spellings.merge(prefix + base, start + end, (a, b) -> a + " " + b)));
            }
        }));
        Map<String, String> symbols = new HashMap<>();
        spellings.forEach((symbol, all) -> words(all).forEach(spelling -> symbols.put(spelling, symbol)));
        return Map.copyOf(symbols);
    }

    private static List<String> words(String text) {
        return List.of(text.split(" ", -1));
    }

    /** The usual symbol for a unit, or the text itself if the unit is not known. */
    public static String symbol(String text) {
        String known = SYMBOLS.get(text.strip().toLowerCase(Locale.ROOT));
        return known != null ? known : text.strip().replaceAll("\\p{Cntrl}", " ");
    }

    public static boolean isLength(String text) {
        return METRES.containsKey(symbol(text)) || symbol(text).equals(PIXEL);
    }

    public static boolean isTime(String text) {
        return SECONDS.containsKey(symbol(text)) || symbol(text).equals(FRAME);
    }

    /** Whether the text is a unit of length, time or speed. */
    public static boolean isKnown(String text) {
        return isLength(text)
                || isTime(text)
                || ofSpeed(text).filter(Units::areKnown).isPresent();
    }

    /** The two parts of a unit such as mm/s, m s^-1 or mm_s. Those of a quotient need not be known. */
    public static Optional<Units> ofSpeed(String text) {
        String plain = text.replaceAll("[\\^{}()$]|\\*\\*", "").strip();
        Matcher quotient = QUOTIENT.matcher(plain);
        if (quotient.matches()) {
            return Optional.of(new Units(symbol(quotient.group(1)), symbol(quotient.group(2))));
        }
        String product = INVERSE.matcher(plain).replaceFirst("");
        if (product.equals(plain) && !plain.matches("\\w{1,6}(_\\w{1,6}|ps)")) {
            return Optional.empty();
        }
        // The longest length first: mms-1 is mm/s, not m/ms.
        return IntStream.iterate(Math.min(20, product.length()) - 1, cut -> cut > 0, cut -> cut - 1)
                .mapToObj(cut -> new Units(
                        symbol(product.substring(0, cut)),
                        symbol(BETWEEN.matcher(product.substring(cut)).replaceFirst(""))))
                .filter(Units::areKnown)
                .findFirst();
    }

    private boolean areKnown() {
        return isLength(length) && isTime(time);
    }

    /** The factor that turns one unit into another, if both are known and of one kind. */
    public static Optional<Double> factor(String from, String to) {
        if (from.equals(to)) {
            return Optional.of(1.0);
        }
        return Stream.of(METRES, SECONDS)
                .filter(sizes -> sizes.containsKey(from) && sizes.containsKey(to))
                .findFirst()
                .map(sizes -> sizes.getOrDefault(from, 1.0) / sizes.getOrDefault(to, 1.0));
    }

    /** The unit of a quantity of the dimension length^a / time^b; "1" if it has none. */
    public String of(int lengthPower, int perTimePower) {
        return (lengthPower == 0 ? "1" : power(length, lengthPower))
                + (perTimePower == 0 ? "" : "/" + power(time, perTimePower));
    }

    private static String power(String unit, int power) {
        return power == 1 ? unit : unit + "^" + power;
    }
}
