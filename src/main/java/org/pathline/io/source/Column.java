package org.pathline.io.source;

import java.lang.reflect.Array;
import java.math.BigInteger;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The numbers of a binary file. Those of 64 bits stay exact, because they may be ids. */
public final class Column {
    private final double[] numbers;
    private final long[] exact;

    private Column(double[] numbers, long[] exact) {
        this.numbers = numbers;
        this.exact = exact;
    }

    /** Takes a number, or a nested array of them of any type, the last index fastest. */
    public static Column of(Object array) {
        if (Set.of(long.class, Long.class, BigInteger.class).contains(typeOf(array))) {
            return new Column(
                    new double[0], leaves(array).mapToLong(Number::longValue).toArray());
        }
        return new Column(
                array instanceof double[] plain
                        ? plain
                        : leaves(array).mapToDouble(Number::doubleValue).toArray(),
                new long[0]);
    }

    public static boolean holdsNumbers(Object array) {
        return typeOf(array).isPrimitive() || Number.class.isAssignableFrom(typeOf(array));
    }

    private static Class<?> typeOf(Object array) {
        Class<?> type = array.getClass();
        while (type.isArray()) {
            type = type.getComponentType();
        }
        return type;
    }

    private static Stream<Number> leaves(Object array) {
        if (array instanceof Number number) {
            return Stream.of(number);
        }
        if (array instanceof Boolean flag) {
            return Stream.of(flag ? 1 : 0);
        }
        return IntStream.range(0, Array.getLength(array))
                .mapToObj(i -> Array.get(array, i))
                .flatMap(Column::leaves);
    }

    public int size() {
        return numbers.length + exact.length;
    }

    public double number(int row) {
        return exact.length > 0 ? (double) exact[row] : numbers[row];
    }

    /** So many in a row, from a first one. */
    public double[] numbers(int first, int count) {
        return IntStream.range(first, first + count).mapToDouble(this::number).toArray();
    }

    public String text(int row) {
        return exact.length > 0 ? Long.toString(exact[row]) : Double.toString(numbers[row]);
    }

    /** So many values from a first one, a step apart: one column of a matrix. */
    public Column slice(int first, int step, int count) {
        return select(IntStream.range(0, count).map(row -> first + row * step));
    }

    /** The values in the rows that another column lists. */
    public Column select(Column rows) {
        return select(IntStream.range(0, rows.size()).map(i -> (int) rows.number(i)));
    }

    private Column select(IntStream rows) {
        return exact.length > 0
                ? new Column(numbers, rows.mapToLong(row -> exact[row]).toArray())
                : new Column(rows.mapToDouble(row -> numbers[row]).toArray(), exact);
    }
}
