package org.pathline.pipeline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.pathline.tracks.Tracks;

/**
 * What a run used and found. Keys are in snake case, and values in the input's units.
 *
 * @param input what was read, and what reading left out
 * @param settings every setting as text: given, default or "auto"
 * @param estimated what was chosen from the data: numbers, text or lists of numbers
 * @param counts samples that were left out of a step, by reason
 * @param seconds the time that each stage took
 * @param warningCodes a stable word for each warning; empty in results from before format version 5
 */
public record Report(
        Map<String, Object> input,
        Map<String, String> settings,
        Map<String, Object> estimated,
        Map<String, Long> counts,
        Map<String, Double> quality,
        Map<String, Double> seconds,
        List<String> warnings,
        List<String> warningCodes) {
    /** Internal. */
    public Report {
        warningCodes = Objects.requireNonNullElse(warningCodes, List.of());
    }
    /** Internal: a report for a fit to fill in. */
    public static Report blank(Tracks tracks) {
        Map<String, Object> input = new LinkedHashMap<>();
        input.put("source", tracks.provenance().source());
        input.put("format", tracks.provenance().format());
        input.put("samples", tracks.sampleCount());
        input.put("frames", tracks.timeline().size());
        input.put("dimensions", tracks.dimensions());
        input.put("length_unit", tracks.units().length());
        input.put("time_unit", tracks.units().time());
        input.put("time_step", tracks.timeline().typicalStep());
        input.put("notes", tracks.provenance().counts());

        return new Report(
                input,
                new LinkedHashMap<>(tracks.provenance().settings()),
                new LinkedHashMap<>(),
                new LinkedHashMap<>(),
                new LinkedHashMap<>(),
                new LinkedHashMap<>(),
                new ArrayList<>(tracks.provenance().warnings()),
                new ArrayList<>(
                        Collections.nCopies(tracks.provenance().warnings().size(), Warning.INPUT.code())));
    }

    /** Internal. */
    public Report copy() {
        return new Report(
                input,
                new LinkedHashMap<>(settings),
                new LinkedHashMap<>(estimated),
                new LinkedHashMap<>(counts),
                new LinkedHashMap<>(quality),
                new LinkedHashMap<>(seconds),
                new ArrayList<>(warnings),
                new ArrayList<>(warningCodes));
    }

    /** Internal. */
    public void count(String reason, long more) {
        counts.merge(reason, more, Long::sum);
    }

    /** Internal: leaves out a figure that could not be measured. */
    public void measure(String name, double value) {
        if (Double.isFinite(value)) {
            quality.put(name, value);
        }
    }

    /** Internal. */
    public void warn(Warning kind, String format, Object... values) {
        warningCodes.add(kind.code());
        warnings.add(String.format(Locale.ROOT, format, values));
    }
}
