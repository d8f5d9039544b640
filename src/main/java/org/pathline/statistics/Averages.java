package org.pathline.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.analysis.NumberTable;
import org.pathline.analysis.Quantity;
import org.pathline.numerics.Columns;
import org.pathline.statistics.bins.Bins;

/**
 * The statistics at the centres of some bins, in the input's units; NaN where the data support none.
 *
 * @param count the links in each bin
 * @param value indexed [column][bin]: the mean velocity, the Reynolds stresses, and the mean pressure
 * @param sigma the standard deviations of their errors
 */
public record Averages(Bins bins, double[] count, double[][] value, double[][] sigma) {
    /** Those of the columns. */
    public static List<String> names(int dimensions) {
        return Stream.of(Quantity.VELOCITY, Quantity.REYNOLDS_STRESS, Quantity.PRESSURE)
                .flatMap(quantity -> quantity.channels(dimensions).stream())
                .toList();
    }

    public NumberTable table() {
        int dimensions = bins.dimensions();
        List<String> names = NumberTable.withSigmas(
                Stream.concat(Stream.of("x", "y", "z").limit(dimensions), Stream.of("phase", "count"))
                        .toList(),
                names(dimensions));
        double[] phase = new double[count.length];
        Arrays.setAll(phase, bin -> (double) bins.index(bin, dimensions) / bins.phases());
        double[][] centres = Columns.ofRows(
                IntStream.range(0, count.length).mapToObj(bins::centre).toList(), dimensions);
        return new NumberTable(
                "Statistics", names, Columns.beside(centres, new double[][] {phase, count}, value, sigma));
    }
}
