package org.pathline.runtime;

/** Spans of time, for people. */
public final class Durations {
    private Durations() {}

    /** In the unit that suits it, as "40 s", "7 min" or "3 h". */
    public static String roughly(double seconds) {
        if (seconds < 90) {
            return Math.max(1, Math.round(seconds)) + " s";
        }
        return seconds < 150 * 60 ? Math.round(seconds / 60) + " min" : Math.round(seconds / 3600) + " h";
    }
}
