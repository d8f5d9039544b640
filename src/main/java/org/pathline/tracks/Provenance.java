package org.pathline.tracks;

import java.util.List;
import java.util.Map;

/**
 * Where tracks came from, and what reading them involved.
 *
 * @param settings the options that they were read with, as text
 * @param columns the heading that was taken for each role, if the input is a table
 * @param counts whatever was left out or guessed, by reason in plain words
 * @param warnings what may make a result wrong, and the option that settles it
 * @param trackNames the text id of each track number from 0; empty if the input numbers its tracks
 */
public record Provenance(
        String source,
        String format,
        Map<String, String> settings,
        Map<String, String> columns,
        Map<String, Long> counts,
        List<String> warnings,
        List<String> trackNames) {
    public static Provenance generated(String name) {
        return new Provenance(name, "generated", Map.of(), Map.of(), Map.of(), List.of(), List.of());
    }
}
