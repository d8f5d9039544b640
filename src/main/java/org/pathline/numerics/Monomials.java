package org.pathline.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pathline.runtime.Lazy;

/**
 * The terms of a polynomial in two or three dimensions: by degree, then by falling powers of x, then of y. The
 * coefficients of a lower degree therefore begin those of a higher one.
 */
public final class Monomials {
    /** Of a polynomial. The products of two of its slopes go higher. */
    public static final int HIGHEST_DEGREE = 6;

    private static final Lazy<Monomials> PLANE = new Lazy<>(() -> new Monomials(2));
    private static final Lazy<Monomials> SPACE = new Lazy<>(() -> new Monomials(3));
    private static final ThreadLocal<double[][]> TERMS = ThreadLocal.withInitial(() -> new double[0][]);

    /** The term that is the product of two terms of a slope. */
    final int[][] product;
    /** For each axis and each term of a slope: the term whose derivative it is. */
    final int[][] raised;
    /** The exponent that differentiating that term brings down. */
    final double[][] factor;

    private final int dimensions;
    private final List<Run> runs = new ArrayList<>();

    /** Consecutive terms, each of which is a coordinate times the term that lies {@code lag} before it. */
    record Run(int from, int to, int lag, int axis) {}

    private Monomials(int dimensions) {
        this.dimensions = dimensions;
        // A byte for each exponent, so that the keys of two terms add up to that of their product.
        int[] key = new int[count(2 * HIGHEST_DEGREE - 2)];
        for (int degree = 1, term = 1; term < key.length; degree++) {
            for (int axis = 0; axis < dimensions; axis++) {
                // The terms of the degree below that hold no earlier axis are its last ones.
                int length = count(dimensions - axis - 1, degree - 1);
                int lag = term - count(degree - 1) + length;
                runs.add(new Run(term, term + length, lag, axis));
                for (int end = term + length; term < end; term++) {
                    key[term] = key[term - lag] + (1 << (Byte.SIZE * axis));
                }
            }
        }
        Map<Integer, Integer> byKey =
                IntStream.range(0, key.length).boxed().collect(Collectors.toMap(term -> key[term], term -> term));
        int slopes = count(HIGHEST_DEGREE - 1);
        product = new int[slopes][slopes];
        factor = new double[dimensions][slopes];
        for (int term = 0; term < slopes; term++) {
            int own = key[term];
            Arrays.setAll(product[term], other -> byKey.getOrDefault(own + key[other], -1));
            for (int axis = 0; axis < dimensions; axis++) {
                factor[axis][term] = 1 + (byte) (own >> (Byte.SIZE * axis));
            }
        }
        raised = Arrays.copyOfRange(product, 1, 1 + dimensions);
    }

    public static Monomials in(int dimensions) {
        return (dimensions == 2 ? PLANE : SPACE).get();
    }

    /** The number of terms up to a degree, with the constant. */
    public int count(int degree) {
        return count(dimensions, degree);
    }

    private static int count(int variables, int degree) {
        return variables == 0 ? 1 : count(variables - 1, degree) * (degree + variables) / variables;
    }

    /** Those that make the terms up to a degree from the constant, in order. */
    List<Run> runs(int degree) {
        return runs.subList(0, dimensions * degree);
    }

    /** The values of polynomials of at most a degree, indexed [polynomial][point]. */
    public double[][] evaluate(double[][] polynomials, int degree, double[][] points) {
        int count = points[0].length;
        if (TERMS.get().length < count(degree) || TERMS.get()[0].length < count) {
            TERMS.set(RowSystem.workspace(count(HIGHEST_DEGREE), 2 * count));
        }
        double[][] terms = TERMS.get();
        Arrays.fill(terms[0], 0, count, 1);
        for (Run run : runs(degree)) {
            for (int term = run.from; term < run.to; term++) {
                RowOps.multiply(terms[term], terms[term - run.lag], points[run.axis], count);
            }
        }
        double[][] values = new double[polynomials.length][];
        Arrays.setAll(values, i -> RowOps.times(polynomials[i], terms, count));
        return values;
    }

    /** The coefficients of a polynomial's derivative along each axis. */
    public double[][] slopes(double[] coefficients, int degree) {
        double[][] slopes = Columns.zeros(dimensions, count(degree - 1));
        for (int axis = 0; axis < dimensions; axis++) {
            for (int term = 0; term < slopes[axis].length; term++) {
                slopes[axis][term] = factor[axis][term] * coefficients[raised[axis][term]];
            }
        }
        return slopes;
    }
}
