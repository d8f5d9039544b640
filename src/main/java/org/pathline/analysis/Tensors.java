package org.pathline.analysis;

import java.util.Arrays;
import org.pathline.numerics.RowOps;

/** Algebra on a velocity gradient du_i/dx_j, given as nine numbers row by row. Planar flow has zeros for z. */
final class Tensors {
    private Tensors() {}

    static double strain(double[] g, int i, int j) {
        return (g[3 * i + j] + g[3 * j + i]) / 2;
    }

    static double rotation(double[] g, int i, int j) {
        return (g[3 * i + j] - g[3 * j + i]) / 2;
    }

    static double vorticity(double[] g, int axis) {
        return 2 * rotation(g, (axis + 2) % 3, (axis + 1) % 3);
    }

    static double trace(double[] g) {
        return g[0] + g[4] + g[8];
    }

    /** The sum of S_ij^2. */
    static double squaredStrain(double[] g) {
        return squaredRotation(g) - 2 * q(g);
    }

    /** The sum of R_ij^2, which is half the squared vorticity. */
    static double squaredRotation(double[] g) {
        return (square(g[1] - g[3]) + square(g[2] - g[6]) + square(g[5] - g[7])) / 2;
    }

    /** Half of the sum of R_ij^2 less the sum of S_ij^2. */
    static double q(double[] g) {
        return -(g[0] * g[0] + g[4] * g[4] + g[8] * g[8]) / 2 - g[1] * g[3] - g[2] * g[6] - g[5] * g[7];
    }

    /** The eigenvalues of the strain rate, descending. */
    static double[] principalStrains(double[] g, int dimensions) {
        if (dimensions == 2) {
            double radius = Math.hypot((g[0] - g[4]) / 2, strain(g, 0, 1));
            return new double[] {(g[0] + g[4]) / 2 + radius, (g[0] + g[4]) / 2 - radius};
        }
        return symmetricEigenvalues(g);
    }

    /** Jeong and Hussain's middle eigenvalue of S^2 + R^2, which is the symmetric part of the squared gradient. */
    static double lambda2(double[] g) {
        double[] squared = new double[9];
        Arrays.setAll(
                squared,
                k -> g[k - k % 3] * g[k % 3] + g[k - k % 3 + 1] * g[3 + k % 3] + g[k - k % 3 + 2] * g[6 + k % 3]);
        return symmetricEigenvalues(squared)[1];
    }

    /** The imaginary part of the gradient's complex eigenvalues, by Cardano's formula; 0 if all are real. */
    static double swirl(double[] g) {
        double[] traceFree = deviator(g);
        double p = q(traceFree) / 3;
        double half = determinant(traceFree) / 2;
        double root = Math.sqrt(Math.max(0, half * half + p * p * p));
        return Math.sqrt(3) / 2 * (Math.cbrt(half + root) - Math.cbrt(half - root));
    }

    /** The eigenvalues of a matrix's symmetric part, descending, by Viete's formula. */
    static double[] symmetricEigenvalues(double[] matrix) {
        double[] symmetric = new double[9];
        Arrays.setAll(symmetric, k -> strain(matrix, k / 3, k % 3));
        double[] traceFree = deviator(symmetric);
        double scale = Math.sqrt(RowOps.dot(traceFree, traceFree, 0, 9) / 6);
        RowOps.scale(traceFree, scale == 0 ? 0 : 1 / scale, 0, 9);
        double angle = Math.acos(Math.max(-1, Math.min(1, determinant(traceFree) / 2))) / 3;
        double[] values = new double[3];
        Arrays.setAll(values, k -> trace(matrix) / 3 + 2 * scale * Math.cos(angle - 2 * Math.PI * k / 3));
        return values;
    }

    private static double[] deviator(double[] matrix) {
        double[] traceFree = matrix.clone();
        for (int k = 0; k < 9; k += 4) {
            traceFree[k] -= trace(matrix) / 3;
        }
        return traceFree;
    }

    private static double determinant(double[] m) {
        return m[0] * (m[4] * m[8] - m[5] * m[7])
                - m[1] * (m[3] * m[8] - m[5] * m[6])
                + m[2] * (m[3] * m[7] - m[4] * m[6]);
    }

    private static double square(double x) {
        return x * x;
    }
}
