package org.pathline.analysis;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pathline.numerics.Columns;

/** A table of numbers for the user; its columns are indexed [column][row]. */
public record NumberTable(String title, List<String> names, double[][] columns) {
    public int size() {
        return columns[0].length;
    }

    public double[] column(String name) {
        return columns[names.indexOf(name)];
    }

    /** The rows that have some value in a column. */
    public NumberTable where(String name, double value) {
        return select(Columns.rowsWhere(size(), row -> column(name)[row] == value));
    }

    public NumberTable select(int[] rows) {
        return new NumberTable(title, names, Columns.select(columns, rows));
    }

    /** One row, of some named numbers. */
    public static NumberTable of(String title, Map<String, Double> numbers) {
        return new NumberTable(
                title,
                List.copyOf(numbers.keySet()),
                numbers.values().stream().map(value -> new double[] {value}).toArray(double[][]::new));
    }

    /** Some leading names, then others, and then those again with sigma_ before them. */
    public static List<String> withSigmas(List<String> leading, List<String> measured) {
        return Stream.of(leading.stream(), measured.stream(), measured.stream().map("sigma_"::concat))
                .flatMap(part -> part)
                .toList();
    }
}
