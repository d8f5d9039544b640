package org.pathline.numerics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;

/** Derivative-free searches for the few parameters that tuning sets. */
public final class Search {
    private static final int MOST_SIMPLEX_STEPS = 100;

    private Search() {}

    /** The best candidate that Brent's method meets in an interval. */
    public static <T> T maximum(
            DoubleFunction<T> candidate, ToDoubleFunction<T> score, double from, double to, double tolerance) {
        List<T> tried = new ArrayList<>();
        new BrentOptimizer(1e-9, tolerance)
                .optimize(
                        MaxEval.unlimited(),
                        GoalType.MAXIMIZE,
                        new SearchInterval(from, to),
                        new UnivariateObjectiveFunction(x -> {
                            tried.add(candidate.apply(x));
                            return score.applyAsDouble(tried.get(tried.size() - 1));
                        }));
        return Collections.max(tried, Comparator.comparingDouble(score));
    }

    /**
     * Nelder and Mead's search. It only compares values, so rounding in the input does not move its answer.
     *
     * @param tolerance it stops when no vertex of the simplex has improved by more than this
     */
    public static <T> T minimum(
            Function<double[], T> candidate,
            ToDoubleFunction<T> cost,
            double[] start,
            double[] steps,
            double tolerance) {
        double[] best = {Double.POSITIVE_INFINITY};
        List<T> tried = new ArrayList<>();
        new SimplexOptimizer((step, before, after) -> {
                    best[0] = Math.min(best[0], after.getValue());
                    return step > MOST_SIMPLEX_STEPS || before.getValue() - best[0] < tolerance;
                })
                .optimize(
                        MaxEval.unlimited(),
                        GoalType.MINIMIZE,
                        new ObjectiveFunction(x -> {
                            tried.add(candidate.apply(x));
                            return cost.applyAsDouble(tried.get(tried.size() - 1));
                        }),
                        new InitialGuess(start),
                        new NelderMeadSimplex(steps));
        return Collections.min(tried, Comparator.comparingDouble(cost));
    }
}
