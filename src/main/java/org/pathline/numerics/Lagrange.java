package org.pathline.numerics;

import java.util.Arrays;

/** Weights of polynomial interpolation through a few nodes. */
public final class Lagrange {
    private Lagrange() {}

    /** The weight of each node's value in the interpolant at t. */
    public static double[] values(double[] nodes, double t) {
        double[] weights = new double[nodes.length];
        Arrays.setAll(weights, i -> product(nodes, t, i, i));
        return weights;
    }

    /** The weight of each node's value in the interpolant's slope at t. */
    public static double[] slopes(double[] nodes, double t) {
        double[] weights = new double[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            for (int j = 0; j < nodes.length; j++) {
                weights[i] += j == i ? 0 : product(nodes, t, i, j) / (nodes[i] - nodes[j]);
            }
        }
        return weights;
    }

    private static double product(double[] nodes, double t, int own, int skipped) {
        double product = 1;
        for (int k = 0; k < nodes.length; k++) {
            product *= k == own || k == skipped ? 1 : (t - nodes[k]) / (nodes[own] - nodes[k]);
        }
        return product;
    }
}
