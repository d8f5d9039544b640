package org.pathline.fit;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pathline.tracks.Box;

/**
 * What one finished frame adds to the header and the report.
 *
 * @param counts samples that were left out of a step, by reason
 * @param bounds of its field, in the input's units; absent if it has none of its own
 * @param regions how many unconnected parts its pressure has
 * @param unreferenced whether its data miss the point where pressure is to be zero
 * @param figures the estimator's own
 */
public record FrameSummary(
        int samples,
        Map<String, Long> counts,
        @Nullable Box bounds,
        long regions,
        boolean unreferenced,
        Map<String, double[]> figures,
        double seconds) {}
