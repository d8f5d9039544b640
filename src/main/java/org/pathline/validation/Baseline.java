package org.pathline.validation;

import java.util.Arrays;
import org.pathline.numerics.PivotedQr;
import org.pathline.numerics.Vectors;

/** The six track fits that the paper compares itself with. Each is linear in the measured positions. */
public enum Baseline {
    FIRST_DIFFERENCE,
    SECOND_DIFFERENCE,
    POLYNOMIAL_2,
    POLYNOMIAL_3,
    POLYNOMIAL_4,
    B_SPLINE;

    /** The weights of a whole track's samples in its position and velocity at one of them: [derivative][sample]. */
    double[][] weights(int samples, int at, double step) {
        double[][] weights = new double[2][samples];
        if (this == FIRST_DIFFERENCE || this == SECOND_DIFFERENCE) {
            int last = Math.min(samples - 1, at + 1);
            int first = this == FIRST_DIFFERENCE ? last - 1 : Math.max(0, at - 1);
            weights[0][at] = 1;
            weights[1][last] = 1 / ((last - first) * step);
            weights[1][first] = -weights[1][last];
            return weights;
        }
        double half = (samples - 1) / 2.0;
        double[][] target = basis(at / half - 1);
        int size = target[0].length;
        double[][] rows = new double[samples][];
        for (int i = 0; i < samples; i++) {
            rows[i] = Arrays.copyOf(basis(i / half - 1)[0], size + samples);
            rows[i][size + i] = 1;
        }
        PivotedQr qr = new PivotedQr(rows, size, 1e-12);
        for (int i = 0; i < samples; i++) {
            weights[0][i] = Vectors.dot(target[0], qr.solve(i));
            weights[1][i] = Vectors.dot(target[1], qr.solve(i)) / (half * step);
        }
        return weights;
    }

    /** Values and slopes. A cubic and one truncated cube span the cubic splines of two pieces. */
    private double[][] basis(double s) {
        int size = this == POLYNOMIAL_2 ? 3 : this == POLYNOMIAL_3 ? 4 : 5;
        double[][] basis = new double[2][size];
        for (int k = 0; k < size; k++) {
            boolean truncated = this == B_SPLINE && k == 4;
            double base = truncated ? Math.max(0, s) : s;
            int power = truncated ? 3 : k;
            basis[0][k] = Math.pow(base, power);
            basis[1][k] = power * Math.pow(base, Math.max(0, power - 1));
        }
        return basis;
    }
}
