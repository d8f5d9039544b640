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

    /**
     * Row j weighs the values at all the nodes for the mean between node j and the next.
     *
     * @param order how many of the nearest nodes each mean takes, if there are so many; at most 6
     */
    public static double[][] means(double[] nodes, int order) {
        int taken = Math.min(order, nodes.length);
        double[][] weights = Columns.zeros(nodes.length - 1, nodes.length);
        for (int j = 0; j < weights.length; j++) {
            int first = Math.max(0, Math.min(j + 1 - taken / 2, nodes.length - taken));
            // Gauss and Legendre's rule of three points.
            for (int point = -1; point <= 1; point++) {
                double t = nodes[j] + (nodes[j + 1] - nodes[j]) * (0.5 + point * Math.sqrt(0.15));
                double[] there = values(Arrays.copyOfRange(nodes, first, first + taken), t);
                for (int i = 0; i < taken; i++) {
                    weights[j][first + i] += there[i] * (point == 0 ? 8 : 5) / 18;
                }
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
