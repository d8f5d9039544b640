package org.pathline.numerics.rbf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pathline.numerics.Columns;
import org.pathline.numerics.ConstrainedLeastSquares;
import org.pathline.numerics.ConstrainedLeastSquares.Equation;
import org.pathline.numerics.PivotedQr;

/** A least-squares fit of one or more components on an {@link RbfQrBasis}, under exact constraints. */
public final class RbfFit {
    private final RbfQrBasis basis;
    private final int components;
    private final List<Equation> fitted = new ArrayList<>();
    private final List<Equation> constraints = new ArrayList<>();

    /** Fits values indexed [component][point] at points indexed [axis][point]. */
    public RbfFit(RbfQrBasis basis, double[][] points, double[][] values) {
        this.basis = basis;
        components = values.length;
        int size = basis.size();
        double[][] rows = basis.at(points);
        for (int i = 0; i < rows.length; i++) {
            rows[i] = Arrays.copyOf(rows[i], size + components);
            System.arraycopy(Columns.row(values, i), 0, rows[i], size, components);
        }
        // The components share one matrix, so one factorisation shrinks the problem for all.
        PivotedQr qr = new PivotedQr(rows, size, ConstrainedLeastSquares.UNDETERMINED);
        for (int i = 0; i < qr.rank(); i++) {
            for (int component = 0; component < components; component++) {
                fitted.add(new Equation(placed(qr.reducedRow(i), component), rows[i][size + component]));
            }
        }
    }

    /** Fixes one component at each point, or its derivative once along each of the axes. */
    public RbfFit constrain(int component, double[][] points, double[] values, int... axes) {
        double[][] rows = basis.at(points, axes);
        for (int i = 0; i < rows.length; i++) {
            constraints.add(new Equation(placed(rows[i], component), values[i]));
        }
        return this;
    }

    /** Makes the divergence zero at each point. */
    public RbfFit constrainDivergence(double[][] points) {
        double[][] rows = new double[points[0].length][components * basis.size()];
        for (int axis = 0; axis < components; axis++) {
            double[][] slopes = basis.at(points, axis);
            for (int i = 0; i < rows.length; i++) {
                System.arraycopy(slopes[i], 0, rows[i], axis * basis.size(), basis.size());
            }
        }
        Arrays.stream(rows).forEach(row -> constraints.add(new Equation(row, 0)));
        return this;
    }

    /** The coefficients on the basis's {@link RbfQrBasis#terms}, indexed [component][term]. */
    public double[][] solve() {
        double[] x = ConstrainedLeastSquares.solve(fitted, constraints).x();
        double[][] coefficients = new double[components][];
        Arrays.setAll(coefficients, i -> basis.expand(Arrays.copyOfRange(x, i * basis.size(), (i + 1) * basis.size())));
        return coefficients;
    }

    private double[] placed(double[] row, int component) {
        double[] placed = new double[components * row.length];
        System.arraycopy(row, 0, placed, component * row.length, row.length);
        return placed;
    }
}
