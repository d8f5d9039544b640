package org.pathline.tracks;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The names of the units of length and time. */
public record Units(String length, String time) {
    public static final String PIXEL = "pixel";
    public static final String FRAME = "frame";
    /** A length that is not pixels, and that nobody has named. */
    public static final String UNNAMED = "unit";
    /** Likewise a time that is not frames. */
    public static final String UNNAMED_TIME = "time";

    private static final Map<String, Double> METRES =
            Map.of("km", 1e3, "m", 1.0, "cm", 1e-2, "mm", 1e-3, "\u00B5m", 1e-6, "nm", 1e-9, "inch", 0.0254);
    private static final Map<String, Double> SECONDS =
            Map.of("h", 3600.0, "min", 60.0, "s", 1.0, "ms", 1e-3, "\u00B5s", 1e-6, "ns", 1e-9);
    // The micro sign, the Greek letter, and what wrong encodings make of them.
    private static final String MICRO = "(u|\u00B5|\u03BC|\u00C2\u00B5|\uFFFD|\\?|micro)";
    private static final String METRE = "(m|meters?|metres?)";
    private static final String SECOND = "(s|secs?|seconds?)";
    private static final Map<String, String> SPELLINGS = Map.ofEntries(
            Map.entry(METRE, "m"),
            Map.entry("(c|centi)" + METRE, "cm"),
            Map.entry("(m|milli)" + METRE, "mm"),
            Map.entry(MICRO + METRE + "|microns?", "\u00B5m"),
            Map.entry("(n|nano)" + METRE, "nm"),
            Map.entry("inch(es)?", "inch"),
            Map.entry(SECOND, "s"),
            Map.entry("(m|milli)" + SECOND, "ms"),
            Map.entry(MICRO + SECOND, "\u00B5s"),
            Map.entry("min(ute)?s?", "min"),
            Map.entry("h|hrs?|hours?", "h"),
            Map.entry("px|pix|[pv][io]xels?", PIXEL),
            Map.entry("frames?", FRAME));

    /** The usual symbol for a unit, or the text itself if the unit is not known. */
    public static String symbol(String text) {
        String lower = text.strip().toLowerCase(Locale.ROOT);
        return SPELLINGS.entrySet().stream()
                .filter(spelling -> lower.matches(spelling.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(text.strip().replaceAll("\\p{Cntrl}", " "));
    }

    public static boolean isKnown(String text) {
        String symbol = symbol(text);
        return METRES.containsKey(symbol)
                || SECONDS.containsKey(symbol)
                || symbol.equals(PIXEL)
                || symbol.equals(FRAME);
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
