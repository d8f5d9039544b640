package org.pathline.statistics.bins;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.pathline.statistics.links.Links;

/**
 * The links of one step that count, with their places among the bins.
 *
 * @param fluctuation the velocity less the mean, if that is known yet; indexed [axis][link]
 * @param earlier the steps just before, latest first, without their own
 */
public record Step(int number, int block, Links links, Placed placed, double[][] fluctuation, List<Step> earlier) {
    /** How many earlier steps the noise needs. */
    static final int MEMORY = 3;

    /** What the next step has as its earlier ones. */
    List<Step> history() {
        return Stream.concat(
                        Stream.of(new Step(number, block, links, placed, fluctuation, List.of())), earlier.stream())
                .limit(MEMORY)
                .toList();
    }

    /** For each step that may be remembered, the row of each link's track there; -1 if the track does not reach it. */
    int[][] ancestors() {
        int[][] rows = new int[MEMORY][];
        for (int lag = 0; lag < MEMORY; lag++) {
            rows[lag] = lag < earlier.size()
                    ? Links.rowsIn(earlier.get(lag).links.track(), links.track())
                    : noRows(links.size());
            for (int link = 0; lag > 0 && link < links.size(); link++) {
                rows[lag][link] = rows[lag - 1][link] < 0 ? -1 : rows[lag][link];
            }
        }
        return rows;
    }

    static int[] noRows(int links) {
        int[] rows = new int[links];
        Arrays.fill(rows, -1);
        return rows;
    }
}
