package org.pathline.pipeline;

import java.util.List;
import java.util.Map;

/**
 * What a run used and found. Keys are in snake case; values are numbers, text, flags or lists of those, in the
 * input's units.
 *
 * @param settings every setting, given or default
 * @param estimated what was chosen from the data
 * @param counts samples that were left out of a step, by reason
 * @param seconds the time that each stage took
 */
public record Report(
        Map<String, Object> settings,
        Map<String, Object> estimated,
        Map<String, Long> counts,
        Map<String, Double> quality,
        Map<String, Double> seconds,
        List<String> warnings) {}
