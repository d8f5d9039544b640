package org.pathline.statistics.bins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;

/** For each bin, the sums of some quantities times each monomial of the offset from its centre. */
final class Moments {
    // The weight of a bin in the window round another, by their distance along an axis: a Gaussian of one bin.
    private static final double[] WINDOW = {1, Math.exp(-0.5), Math.exp(-2)};
    // A quadratic cannot follow more of a period than this.
    private static final int WINDOWS_A_PERIOD = 4;

    private final Bins bins;
    private final Terms terms;
    private final int termCount;
    private final int quantities;

    private final int perBin;

    // By bin, then by term, then by quantity.
    private final double[] sums;

    /** Adds a multiple of one term to another. */
    private record Transfer(int to, int from, double factor) {}

    Moments(Bins bins, Terms terms, int degree, int quantities) {
        this.bins = bins;
        this.terms = terms;
        this.quantities = quantities;
        termCount = terms.count(degree);
        perBin = termCount * quantities;
        sums = new double[Math.multiplyExact(bins.count(), perBin)];
    }

    /** Takes the monomials at one link, and a table that is indexed [quantity][link]. */
    void add(int bin, double[] monomials, double[][] values, int link) {
        int start = bin * perBin;
        int quantity = 0;
        // Short loops are slow, so each takes three quantities.
        for (; quantity + 3 <= quantities; quantity += 3) {
            double first = values[quantity][link];
            double second = values[quantity + 1][link];
            double third = values[quantity + 2][link];
            for (int term = 0, at = start + quantity; term < termCount; term++, at += quantities) {
                sums[at] += monomials[term] * first;
                sums[at + 1] += monomials[term] * second;
                sums[at + 2] += monomials[term] * third;
            }
        }
        for (; quantity < quantities; quantity++) {
            double value = values[quantity][link];
            for (int term = 0, at = start + quantity; term < termCount; term++, at += quantities) {
                sums[at] += monomials[term] * value;
            }
        }
    }

    void add(Moments other) {
        RowOps.addScaled(sums, 1, other.sums, 0, sums.length);
    }

    double get(int bin, int term, int quantity) {
        return sums[bin * perBin + term * quantities + quantity];
    }

    void clear() {
        Arrays.fill(sums, 0);
    }

    /** Gives each bin the weighted sums of its whole window, about its own centre. That separates by axis. */
    void widen() {
        int[] axes = bins.varying();
        for (int variable = 0; variable < axes.length; variable++) {
            int axis = axes[variable];
            int reach = axis < bins.dimensions()
                    ? WINDOW.length - 1
                    : Math.min(WINDOW.length - 1, (bins.phases() / WINDOWS_A_PERIOD - 1) / 2);
            Transfer[][] shifts = new Transfer[2 * reach + 1][];
            for (int further = -reach; further <= reach; further++) {
                shifts[reach + further] = shift(variable, further);
            }
            double[][] line = Columns.zeros(bins.along(axis), perBin);
            for (int first : Columns.rowsWhere(bins.count(), bin -> bins.index(bin, axis) == 0)) {
                widen(first, axis, shifts, line);
            }
        }
    }

    private void widen(int first, int axis, Transfer[][] shifts, double[][] line) {
        int stride = bins.stride(axis);
        int reach = shifts.length / 2;
        for (int index = 0; index < line.length; index++) {
            System.arraycopy(sums, (first + index * stride) * perBin, line[index], 0, perBin);
        }
        double[] own = new double[perBin];
        for (int index = 0; index < line.length; index++) {
            System.arraycopy(line[index], 0, own, 0, perBin);
            for (int further = -reach; further <= reach; further++) {
                int other = axis == bins.dimensions() ? Math.floorMod(index + further, line.length) : index + further;
                if (further != 0 && other >= 0 && other < line.length) {
                    addShifted(own, WINDOW[Math.abs(further)], line[other], shifts[reach + further]);
                }
            }
            System.arraycopy(own, 0, sums, (first + index * stride) * perBin, perBin);
        }
    }

    private void addShifted(double[] own, double weight, double[] other, Transfer[] shift) {
        RowOps.addScaled(own, weight, other, 0, own.length);
        for (Transfer transfer : shift) {
            double factor = weight * transfer.factor;
            for (int quantity = 0; quantity < quantities; quantity++) {
                own[transfer.to + quantity] += factor * other[transfer.from + quantity];
            }
        }
    }

    /** The binomial theorem, for a variable that grows by a whole number. */
    private Transfer[] shift(int variable, int by) {
        List<Transfer> transfers = new ArrayList<>();
        for (int term = 0; term < termCount; term++) {
            int exponent = terms.exponent(term, variable);
            double factor = 1;
            for (int lost = 1; lost <= exponent; lost++) {
                factor *= (double) by * (exponent - lost + 1) / lost;
                transfers.add(new Transfer(term * quantities, terms.times(term, variable, -lost) * quantities, factor));
            }
        }
        return transfers.toArray(Transfer[]::new);
    }
}
