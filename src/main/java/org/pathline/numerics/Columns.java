package org.pathline.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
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

    public static int[] select(int[] column, int[] rows) {
        int[] selected = new int[rows.length];
        for (int i = 0; i < rows.length; i++) {
            selected[i] = column[rows[i]];
        }
        return selected;
    }

    public static double[][] select(double[][] columns, int[] rows) {
        return map(columns, column -> select(column, rows));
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
        for (int column = 0; column < columns.length; column++) {
            values[column] = columns[column][row];
        }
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
        double[][] scaled = new double[columns.length][];
        for (int column = 0; column < columns.length; column++) {
            scaled[column] = new double[columns[column].length];
            RowOps.setScaled(scaled[column], factor, columns[column], scaled[column].length);
        }
        return scaled;
    }

    /** Much quicker than {@code new double[columns][rows]}, which the JIT leaves to a call into the JVM. */
    public static double[][] zeros(int columns, int rows) {
        double[][] table = new double[columns][];
        for (int column = 0; column < columns; column++) {
            table[column] = new double[rows];
        }
        return table;
    }

    public static double[][] identity(int size) {
        double[][] identity = zeros(size, size);
        for (int i = 0; i < size; i++) {
            identity[i][i] = 1;
        }
        return identity;
    }

    public static double[][] filled(int columns, int rows, double value) {
        double[][] table = zeros(columns, rows);
        for (double[] column : table) {
            Arrays.fill(column, value);
        }
        return table;
    }

    public static double[][] squares(double[][] columns) {
        return map(columns, RowOps::squares);
    }

    public static double[][] copy(double[][] columns) {
        return map(columns, double[]::clone);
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
        List<double[]> columns = new ArrayList<>();
        for (double[][] table : tables) {
            Collections.addAll(columns, table);
        }
        return columns.toArray(new double[0][]);
    }

    public static double[] flatten(double[][] columns) {
        double[] flat = new double
                [Arrays.stream(columns).mapToInt(column -> column.length).sum()];
        int at = 0;
        for (double[] column : columns) {
            System.arraycopy(column, 0, flat, at, column.length);
            at += column.length;
        }
        return flat;
    }

    public static double mean(double[] values) {
        return RowOps.sum(values) / values.length;
    }

    /** The variance of a column about its mean, averaged over the columns. */
    public static double spreadOf(double[][] columns) {
        double sum = 0;
        for (double[] column : columns) {
            double mean = mean(column);
            for (double value : column) {
                sum += (value - mean) * (value - mean);
            }
        }
        return sum / columns.length / columns[0].length;
    }

    /** The mean square of the values that are not NaN. */
    public static double meanSquare(double[]... columns) {
        double[] all = flatten(columns);
        double[] known = select(all, rowsWhere(all.length, i -> !Double.isNaN(all[i])));
        return RowOps.dot(known, known, 0, known.length) / known.length;
    }

    public static double finiteMean(double[] values) {
        return mean(select(values, rowsWhere(values.length, i -> Double.isFinite(values[i]))));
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
        double[] squared = new double[table[0].length];
        RowOps.addProducts(squared, table, table);
        return squared;
    }

    /** A table of so many rows, which holds row i of the source at {@code rows[i]} and NaN elsewhere. */
    public static double[][] placed(double[][] source, int[] rows, int size) {
        return placed(source, rows, size, Double.NaN);
    }

    public static double[][] placed(double[][] source, int[] rows, int size, double elsewhere) {
        double[][] table = filled(source.length, size, elsewhere);
        scatter(source, rows, table);
        return table;
    }

    public static int[] rowsWhere(int rows, IntPredicate wanted) {
        int[] kept = new int[rows];
        int count = 0;
        for (int row = 0; row < rows; row++) {
            kept[count] = row;
            count += wanted.test(row) ? 1 : 0;
        }
        return count == rows ? kept : Arrays.copyOf(kept, count);
    }

    public static int[] allRows(int rows) {
        int[] all = new int[rows];
        for (int row = 0; row < rows; row++) {
            all[row] = row;
        }
        return all;
    }

    /** At most {@code most} of the numbers below {@code rows}, evenly spaced. */
    public static int[] spread(int rows, int most) {
        int[] spread = new int[Math.min(rows, most)];
        for (int i = 0; i < spread.length; i++) {
            spread[i] = (int) ((i + 0.5) * rows / spread.length);
        }
        return spread;
    }

    /** The upper median; NaN if there are no values. A NaN counts as larger than any number. */
    public static double median(double[] values) {
        return values.length == 0 ? Double.NaN : Medians.of(values);
    }

    /** Each column's least value; infinite if it has none. */
    public static double[] least(double[][] columns) {
        return Vectors.times(-1, extreme(columns, -1));
    }

    public static double[] greatest(double[][] columns) {
        return extreme(columns, 1);
    }

    private static double[] extreme(double[][] columns, double sign) {
        double[] extreme = new double[columns.length];
        for (int column = 0; column < columns.length; column++) {
            double most = Double.NEGATIVE_INFINITY;
            for (double value : columns[column]) {
                most = sign * value <= most ? most : Math.max(most, sign * value);
            }
            extreme[column] = most;
        }
        return extreme;
    }

    private static double[][] map(double[][] columns, UnaryOperator<double[]> change) {
        double[][] changed = new double[columns.length][];
        for (int column = 0; column < columns.length; column++) {
            changed[column] = change.apply(columns[column]);
        }
        return changed;
    }
}
