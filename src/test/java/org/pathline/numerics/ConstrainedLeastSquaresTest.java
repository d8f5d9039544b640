package org.pathline.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pathline.Flows;
import org.pathline.numerics.ConstrainedLeastSquares.Equation;
import org.pathline.numerics.ConstrainedLeastSquares.Solution;
import org.pathline.numerics.rbf.RbfFit;
import org.pathline.numerics.rbf.RbfQrBasis;

class ConstrainedLeastSquaresTest {
    private static final List<Equation> NEAR_1_2_6 =
            List.of(equation(1, 1, 0, 0), equation(2, 0, 1, 0), equation(6, 0, 0, 1));

    @Test
    void redundantConstraintsChangeNothing() {
        Solution solution = ConstrainedLeastSquares.solve(
                NEAR_1_2_6,
                List.of(
                        equation(0, 1, 1, 1),
                        equation(0, -1e6, -1e6, -1e6),
                        equation(0, 1, -1, 0),
                        equation(0, 2, 0, 1),
                        equation(0, 0, 0, 0)));
        assertThat(solution.x()).containsExactly(new double[] {-1.5, -1.5, 3}, within(1e-12));
        assertThat(solution.rank()).isEqualTo(2);
        assertThat(solution.violation()).isLessThan(1e-12);
    }

    @Test
    void contradictionsAreReported() {
        assertThat(ConstrainedLeastSquares.solve(NEAR_1_2_6, List.of(equation(0, 1, 0, 0), equation(1, 1, 0, 0)))
                        .violation())
                .isCloseTo(1, within(1e-12));
    }

    @Test
    void valuesSlopesAndDivergenceAreMetExactly() {
        double[][] points = Flows.scatter(Flows.box(-0.7, 0.7, -0.7, 0.7), 200, 1);
        double[][] held = Columns.select(points, new int[] {0, 1, 2, 3, 3, 3});
        double[][] origin = Flows.point(0, 0);
        RbfQrBasis basis = new RbfQrBasis(2, 28, 0.2);
        double[][] fit = new RbfFit(basis, points, Flows.at(points, x -> new double[] {x[0] + x[1], x[1] * x[1]}))
                .constrain(0, origin, new double[] {0.5})
                .constrain(1, origin, new double[] {-2}, 0)
                .constrainDivergence(held)
                .solve();
        assertThat(basis.terms().combine(fit, origin)[0][0]).isCloseTo(0.5, within(1e-10));
        assertThat(basis.terms().combine(fit, origin, 0)[1][0]).isCloseTo(-2, within(1e-10));
        assertThat(Vectors.plus(
                        basis.terms().combine(fit, held, 0)[0], 1, basis.terms().combine(fit, held, 1)[1]))
                .containsExactly(new double[6], within(1e-10));
    }

    private static Equation equation(double value, double... row) {
        return new Equation(row, value);
    }
}
