package org.pathline.numerics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Minimises |Ax - b| subject to Cx = d, on the null space of C. Unlike the KKT matrix, which redundant constraints
 * make singular, this needs no assumption on either rank.
 */
public final class ConstrainedLeastSquares {
    /** A constraint of unit length that the others explain to within this is redundant. */
    public static final double REDUNDANT = 1e-9;

    /** What the equations determine more weakly than this, relative to their best, is left at zero. */
    public static final double UNDETERMINED = 1e-11;

    private ConstrainedLeastSquares() {}

    /** The statement {@code row . x = value}. */
    public record Equation(double[] row, double value) {}

    /**
     * The minimiser, and how the constraints fared.
     *
     * @param rank how many of the constraints are independent
     * @param violation the largest distance from a constraint's plane; more than rounding if they contradict
     */
    public record Solution(double[] x, int rank, double violation) {}

    public static Solution solve(List<Equation> fitted, List<Equation> constraints) {
        int unknowns = fitted.get(0).row.length;
        List<Equation> unit =
                constraints.stream().map(ConstrainedLeastSquares::normalised).toList();
        // Factoring C' turns the A' beside it into (AQ)', the equations in the unknowns y = Q'x.
        double[][] rotated = Columns.transpose(
                Stream.concat(unit.stream(), fitted.stream()).map(Equation::row).toArray(double[][]::new));
        PivotedQr constraintQr = new PivotedQr(rotated, unit.size(), REDUNDANT);
        double[] fixed = constraintQr.solveTransposed(
                unit.stream().mapToDouble(Equation::value).toArray());
        int free = unknowns - fixed.length;
        double[][] reduced = new double[fitted.size()][];
        Arrays.setAll(reduced, i -> {
            double[] row = Columns.row(rotated, unit.size() + i);
            double[] equation = Arrays.copyOfRange(row, fixed.length, unknowns + 1);
            equation[free] = fitted.get(i).value - RowOps.dot(row, fixed, 0, fixed.length);
            return equation;
        });
        double[] x = Arrays.copyOf(fixed, unknowns);
        System.arraycopy(new PivotedQr(reduced, free, UNDETERMINED).solve(0), 0, x, fixed.length, free);
        constraintQr.multiplyByQ(x);
        double violation = unit.stream()
                .mapToDouble(c -> Math.abs(RowOps.dot(c.row, x, 0, unknowns) - c.value))
                .max()
                .orElse(0);
        return new Solution(x, fixed.length, violation);
    }

    private static Equation normalised(Equation equation) {
        double length = Math.sqrt(RowOps.dot(equation.row, equation.row, 0, equation.row.length));
        return length == 0
                ? equation
                : new Equation(Arrays.stream(equation.row).map(v -> v / length).toArray(), equation.value / length);
    }
}
