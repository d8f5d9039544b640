package org.pathline.statistics.bins;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The monomials of up to the fourth degree in up to four variables, by ascending degree. */
final class Terms {
    static final int QUARTIC = 4;

    private final List<List<Integer>> exponents = new ArrayList<>();

    // Each term is an earlier one times a variable.
    private final int[] parent;
    private final int[] variable;
    private final int[] upTo = new int[QUARTIC + 1];

    Terms(int variables) {
        List<int[]> origins = new ArrayList<>(List.of(new int[2]));
        exponents.add(Collections.nCopies(variables, 0));
        upTo[0] = 1;
        for (int degree = 1; degree <= QUARTIC; degree++) {
            for (int term = degree == 1 ? 0 : upTo[degree - 2]; term < upTo[degree - 1]; term++) {
                for (int factor = origins.get(term)[1]; factor < variables; factor++) {
                    exponents.add(raised(term, factor, 1));
                    origins.add(new int[] {term, factor});
                }
            }
            upTo[degree] = exponents.size();
        }
        parent = origins.stream().mapToInt(origin -> origin[0]).toArray();
        variable = origins.stream().mapToInt(origin -> origin[1]).toArray();
    }

    int count(int degree) {
        return upTo[degree];
    }

    int exponent(int term, int ofVariable) {
        return exponents.get(term).get(ofVariable);
    }

    /** A term times a power of one variable, which may be negative. */
    int times(int term, int ofVariable, int power) {
        return exponents.indexOf(raised(term, ofVariable, power));
    }

    int product(int term, int other) {
        return other == 0 ? term : times(product(term, parent[other]), variable[other], 1);
    }

    /** Fills an array with the first terms at one of some points, which are indexed [variable][point]. */
    void evaluate(double[][] points, int point, double[] values) {
        values[0] = 1;
        for (int term = 1; term < values.length; term++) {
            values[term] =
                    term <= points.length ? points[term - 1][point] : values[parent[term]] * values[1 + variable[term]];
        }
    }

    private List<Integer> raised(int term, int ofVariable, int power) {
        List<Integer> changed = new ArrayList<>(exponents.get(term));
        changed.set(ofVariable, changed.get(ofVariable) + power);
        return changed;
    }
}
