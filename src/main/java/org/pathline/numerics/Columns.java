package org.pathline.numerics;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Row selection on tables of primitive columns, indexed [column][row]. */
public final class Columns {
    private Columns() {}

    public static double[] select(double[] column, int[] rows) {
        double[] selected = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            selected[i] = column[rows[i]];
        }
        return selected;
    }

    public static double[][] select(double[][] columns, int[] rows) {
        return Arrays.stream(columns).map(column -> select(column, rows)).toArray(double[][]::new);
    }

    /** Writes row i of the source to row {@code rows[i]} of the target. */
    public static void scatter(double[][] source, int[] rows, double[][] target) {
        for (int column = 0; column < source.length; column++) {
            for (int i = 0; i < rows.length; i++) {
                target[column][rows[i]] = source[column][i];
            }
        }
    }

    public static double[] row(double[][] columns, int row) {
        double[] values = new double[columns.length];
        Arrays.setAll(values, column -> columns[column][row]);
        return values;
    }

    /** Swaps the indices of a table that has at least one column. */
    public static double[][] transpose(double[][] columns) {
        return IntStream.range(0, columns[0].length)
                .mapToObj(i -> row(columns, i))
                .toArray(double[][]::new);
    }

    /** A table of so many columns, from any number of rows. */
    public static double[][] ofRows(List<double[]> rows, int columns) {
        return IntStream.range(0, columns)
                .mapToObj(
                        column -> rows.stream().mapToDouble(row -> row[column]).toArray())
                .toArray(double[][]::new);
    }

    /** A new table with each value multiplied by the factor. */
    public static double[][] scaled(double[][] columns, double factor) {
        double[][] scaled = copy(columns);
        for (double[] column : scaled) {
            RowOps.scale(column, factor, 0, column.length);
        }
        return scaled;
    }

    public static double[][] filled(int columns, int rows, double value) {
        double[][] table = new double[columns][rows];
        for (double[] column : table) {
            Arrays.fill(column, value);
        }
        return table;
    }

    public static double[][] copy(double[][] columns) {
        return Arrays.stream(columns).map(double[]::clone).toArray(double[][]::new);
    }

    /** The rows of each table in turn. */
    public static double[][] join(List<double[][]> tables) {
        double[][] joined = new double[tables.get(0).length]
                [tables.stream().mapToInt(t -> t[0].length).sum()];
        int at = 0;
        for (double[][] table : tables) {
            for (int column = 0; column < table.length; column++) {
                System.arraycopy(table[column], 0, joined[column], at, table[column].length);
            }
            at += table[0].length;
        }
        return joined;
    }

    /** The columns of each table in turn, not copied. */
    public static double[][] beside(double[][]... tables) {
        return Arrays.stream(tables).flatMap(Arrays::stream).toArray(double[][]::new);
    }

    public static double[] flatten(double[][] columns) {
        return Arrays.stream(columns).flatMapToDouble(Arrays::stream).toArray();
    }

    /** The variance of a column about its mean, averaged over the columns. */
    public static double spreadOf(double[][] columns) {
        double sum = 0;
        for (double[] column : columns) {
            double mean = Arrays.stream(column).sum() / column.length;
            sum += Arrays.stream(column)
                            .map(value -> (value - mean) * (value - mean))
                            .sum()
                    / column.length;
        }
        return sum / columns.length;
    }

    /** The mean square of the values that are not NaN. */
    public static double meanSquare(double[]... columns) {
        return Arrays.stream(flatten(columns))
                .filter(value -> !Double.isNaN(value))
                .map(value -> value * value)
                .average()
                .orElse(Double.NaN);
    }

    public static double finiteMean(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite).average().orElse(Double.NaN);
    }

    /** The squared distance between the two tables' rows. */
    public static double[] squaredDistances(double[][] a, double[][] b) {
        double[] squared = new double[a[0].length];
        for (int column = 0; column < a.length; column++) {
            for (int i = 0; i < squared.length; i++) {
                squared[i] += (a[column][i] - b[column][i]) * (a[column][i] - b[column][i]);
            }
        }
        return squared;
    }

    /** The first table, with the second's values in place of NaN. */
    public static double[][] orElse(double[][] first, double[][] second) {
        double[][] merged = copy(first);
        for (int column = 0; column < merged.length; column++) {
            for (int i = 0; i < merged[column].length; i++) {
                merged[column][i] = Double.isNaN(first[column][i]) ? second[column][i] : first[column][i];
            }
        }
        return merged;
    }

    /** The table that lies a share of the way from a to b. */
    public static double[][] mix(double[][] a, double[][] b, double share) {
        return plus(scaled(a, 1 - share), share, b);
    }

    /** {@code a + factor * b}. */
    public static double[][] plus(double[][] a, double factor, double[][] b) {
        return IntStream.range(0, a.length)
                .mapToObj(column -> Vectors.plus(a[column], factor, b[column]))
                .toArray(double[][]::new);
    }

    public static double[] lengths(double[][] table) {
        return Arrays.stream(squaredLengths(table)).map(Math::sqrt).toArray();
    }

    /** The squared length of each row. */
    public static double[] squaredLengths(double[][] table) {
        return squaredDistances(table, new double[table.length][table[0].length]);
    }

    /** A table of so many rows, which holds row i of the source at {@code rows[i]} and NaN elsewhere. */
    public static double[][] placed(double[][] source, int[] rows, int size) {
        double[][] table = filled(source.length, size, Double.NaN);
        scatter(source, rows, table);
        return table;
    }

    public static int[] rowsWhere(int rows, IntPredicate wanted) {
        return IntStream.range(0, rows).filter(wanted).toArray();
    }

    /** At most {@code most} of the numbers below {@code rows}, evenly spaced. */
    public static int[] spread(int rows, int most) {
        int count = Math.min(rows, most);
        return IntStream.range(0, count)
                .map(i -> (int) ((i + 0.5) * rows / count))
                .toArray();
    }

    /** The upper median; NaN if there are no values. */
    public static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    }

    /** Each column's least value; infinite if it has none. */
    public static double[] least(double[][] columns) {
        return Arrays.stream(columns)
                .mapToDouble(column -> Arrays.stream(column).min().orElse(Double.POSITIVE_INFINITY))
                .toArray();
    }

    public static double[] greatest(double[][] columns) {
        return Arrays.stream(columns)
                .mapToDouble(column -> Arrays.stream(column).max().orElse(Double.NEGATIVE_INFINITY))
                .toArray();
    }
}
