package org.pathline.statistics.bins;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pathline.numerics.Chance;
import org.pathline.numerics.Cholesky;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;

/** The mean velocity as a quadratic round each bin, fitted to the links of its window at their own places. */
public final class MeanFit {
    static final int DEGREE = 2;

    // Lets a bin be fitted whose links all have one phase, or lie in one plane.
    private static final double RIDGE = 1e-4;
    // The variance of a value: over that of one link, and over that of its window's plain mean.
    private static final double MOST_LEVERAGE = 0.25;
    private static final double MOST_EXTRAPOLATION = 60;

    public final Bins bins;
    public final double[] count;

    /** The variance of each bin's value over that of a link; NaN if the data do not support one. */
    public final double[] leverage;

    final Terms terms;

    // By bin, then by axis: the coefficient of each term, and the variance of the links about the fit.
    private final double[] fits;
    private final int perAxis;

    // What turns the moments of any quantity into its value at the centre; indexed [bin][term].
    private final double[][] weights;

    /** The sums of one run of steps. */
    private static final class Sums implements Consumer<Step> {
        private final Terms terms;
        private final Moments design;
        private final Moments sides;
        private final Moments squares;

        Sums(Bins bins, Terms terms) {
            this.terms = terms;
            design = new Moments(bins, terms, Terms.QUARTIC, 1);
            sides = new Moments(bins, terms, DEGREE, bins.dimensions());
            squares = new Moments(bins, terms, 0, bins.dimensions());
        }

        @Override
        public void accept(Step step) {
            Placed placed = step.placed();
            double[][] velocity = placed.ordered(step.links().velocity());
            double[][] ones = Columns.filled(1, step.links().size(), 1);
            double[][] squared = Columns.squares(velocity);
            double[] monomials = new double[terms.count(Terms.QUARTIC)];
            for (int i = 0; i < step.links().size(); i++) {
                int bin = placed.bin()[i];
                terms.evaluate(placed.offset(), i, monomials);
                design.add(bin, monomials, ones, i);
                sides.add(bin, monomials, velocity, i);
                squares.add(bin, monomials, squared, i);
            }
        }

        Sums plus(Sums other) {
            design.add(other.design);
            sides.add(other.sides);
            squares.add(other.squares);
            return this;
        }
    }

    public MeanFit(Steps steps) {
        bins = steps.bins;
        terms = new Terms(bins.varying().length);
        Sums sums = steps.read("Fitting the mean", () -> new Sums(bins, terms)).stream()
                .reduce(Sums::plus)
                .orElseThrow();
        count = new double[bins.count()];
        Arrays.setAll(count, bin -> sums.design.get(bin, 0, 0));
        List<Moments> all = List.of(sums.design, sums.sides, sums.squares);
        steps.workers.forEach(all.size(), i -> all.get(i).widen());
        int size = terms.count(DEGREE);
        leverage = Columns.filled(1, count.length, Double.NaN)[0];
        perAxis = size + 1;
        fits = new double[count.length * bins.dimensions() * perAxis];
        weights = Columns.zeros(count.length, size);

        int[][] products = new int[size][size];
        IntStream.range(0, size).forEach(term -> Arrays.setAll(products[term], other -> terms.product(term, other)));
        int[] filled = Columns.rowsWhere(count.length, bin -> count[bin] > 0);
        steps.workers.forRanges(
                filled.length, (from, to) -> IntStream.range(from, to).forEach(i -> solve(filled[i], sums, products)));
    }

    private void solve(int bin, Sums sums, int[][] products) {
        int size = products.length;
        double total = sums.design.get(bin, 0, 0);
        double[][] matrix = Columns.zeros(size, size);
        for (int term = 0; term < size; term++) {
            for (int other = term; other < size; other++) {
                matrix[term][other] = sums.design.get(bin, products[term][other], 0);
            }
            matrix[term][term] += term == 0 ? 0 : RIDGE * total;
        }
        Cholesky.factor(matrix, size, size);
        weights[bin][0] = 1;
        Cholesky.forwardSubstitute(matrix, weights[bin]);
        Cholesky.backSubstitute(matrix, weights[bin]);
        if (weights[bin][0] <= Math.min(MOST_LEVERAGE, MOST_EXTRAPOLATION / total)) {
            leverage[bin] = weights[bin][0];
        }
        double[] side = new double[size];
        for (int axis = 0; axis < bins.dimensions(); axis++) {
            for (int term = 0; term < size; term++) {
                side[term] = sums.sides.get(bin, term, axis);
            }
            Cholesky.forwardSubstitute(matrix, side);
            fits[start(bin, axis) + size] =
                    Math.max(0, sums.squares.get(bin, 0, axis) - Vectors.dot(side, side)) / total;
            Cholesky.backSubstitute(matrix, side);
            System.arraycopy(side, 0, fits, start(bin, axis), size);
        }
    }

    /** One component at the centre of a bin. */
    public double velocity(int bin, int axis) {
        return fits[start(bin, axis)];
    }

    /** Its rise over one bin along one of the axes that vary. */
    double rise(int bin, int axis, int variable) {
        return fits[start(bin, axis) + 1 + variable];
    }

    double scatter(int bin, int axis) {
        return fits[start(bin, axis) + perAxis - 1];
    }

    private int start(int bin, int axis) {
        return (bin * bins.dimensions() + axis) * perAxis;
    }

    /**
     * The velocities of some links less the mean at their places.
     *
     * @param far gets whether each lies too far from the mean for chance, in the order of the places
     */
    double[][] fluctuation(double[][] velocity, Placed placed, boolean[] far) {
        double[][] ordered = placed.ordered(velocity);
        double[] monomials = new double[terms.count(DEGREE)];
        for (int i = 0; i < far.length; i++) {
            terms.evaluate(placed.offset(), i, monomials);
            for (int axis = 0; axis < velocity.length; axis++) {
                double left = ordered[axis][i];
                // Exact data scatter by rounding alone.
                double least = 1e-6 * left;
                int at = start(placed.bin()[i], axis);
                for (double monomial : monomials) {
                    left -= fits[at++] * monomial;
                }
                ordered[axis][i] = left;
                far[i] |= left * left > Chance.OUTLIER * Chance.OUTLIER * fits[at] + least * least;
            }
        }
        double[][] fluctuation = Columns.zeros(velocity.length, far.length);
        Columns.scatter(ordered, placed.link(), fluctuation);
        return fluctuation;
    }

    /** What the same fit makes of other quantities at each centre, from their widened moments: [quantity][bin]. */
    double[][] smooth(Moments moments, int quantities) {
        double[][] values = Columns.zeros(quantities, count.length);
        for (int bin = 0; bin < count.length; bin++) {
            for (int quantity = 0; quantity < quantities; quantity++) {
                double sum = 0;
                for (int term = 0; term < weights[bin].length; term++) {
                    sum += weights[bin][term] * moments.get(bin, term, quantity);
                }
                values[quantity][bin] = sum;
            }
        }
        return values;
    }
}
