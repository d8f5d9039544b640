package org.pathline.numerics.rbf;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;

/** Well-spread centres for a basis on the unit ball. */
public final class ReferencePoints {
    private static final int[] PRIMES = {2, 3, 5};

    private ReferencePoints() {}

    /** Uniform on a line, and the Halton points that fall in the ball otherwise; indexed [axis][point]. */
    public static double[][] inUnitBall(int dimensions, int count) {
        if (dimensions == 1) {
            return new double[][] {
                IntStream.range(0, count)
                        .mapToDouble(i -> count == 1 ? 0 : 2.0 * i / (count - 1) - 1)
                        .toArray()
            };
        }
        return Columns.transpose(IntStream.iterate(1, index -> index + 1)
                .mapToObj(index -> Arrays.stream(PRIMES, 0, dimensions)
                        .mapToDouble(base -> 2 * radicalInverse(index, base) - 1)
                        .toArray())
                .filter(point -> RowOps.dot(point, point, 0, dimensions) <= 1)
                .limit(count)
                .toArray(double[][]::new));
    }

    private static double radicalInverse(int index, int base) {
        return index == 0 ? 0 : (index % base + radicalInverse(index / base, base)) / base;
    }
}
