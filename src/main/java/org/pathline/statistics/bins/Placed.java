package org.pathline.statistics.bins;

import org.pathline.numerics.Columns;
import org.pathline.statistics.links.Links;

/**
 * Where the links of a step lie among the bins, in the order that is quickest for sums over bins.
 *
 * @param link the row of each among the links
 * @param offset from the centre of the bin, in widths; indexed [varying axis][place in this order]
 */
public record Placed(int[] link, int[] bin, double[][] offset) {
    static Placed of(Links links, Bins bins) {
        double[][] offset = Columns.zeros(bins.varying().length, links.size());
        int[] bin = bins.locate(links, offset);
        // Sorting keeps the sums in the cache. It is not worth it where few links share a bin.
        if (bin.length < bins.count() / 4) {
            return new Placed(Columns.allRows(bin.length), bin, offset);
        }
        int[] next = new int[bins.count() + 1];
        for (int own : bin) {
            next[own + 1]++;
        }
        for (int own = 1; own < next.length; own++) {
            next[own] += next[own - 1];
        }
        int[] order = new int[bin.length];
        for (int link = 0; link < bin.length; link++) {
            order[next[bin[link]]++] = link;
        }
        return new Placed(order, Columns.select(bin, order), Columns.select(offset, order));
    }

    /** Some columns of the links, in this order. */
    double[][] ordered(double[][] columns) {
        return Columns.select(columns, link);
    }
}
