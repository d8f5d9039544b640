package org.pathline.field.grid;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.runtime.Workers;

/**
 * A uniform stream plus the curl of a potential of quintic B-splines, so its divergence is 0 whatever their
 * coefficients. It holds from two nodes inside the faces of its grid.
 *
 * @param potential the coefficients of each component; in a plane, only of that along z
 */
public record CurlSpline(Nodes nodes, double[][] potential, double[] stream) {
    public static final int DEGREE = 5;
    private static final int WIDTH = DEGREE + 1;
    private static final int ORDERS = 4;
    // Of the powers of the place in a cell, in each spline that reaches it; times 120.
    private static final double[][] PIECES = {
        {1, -5, 10, -10, 5, -1},
        {26, -50, 20, 20, -20, 5},
        {66, 0, -60, 0, 30, -10},
        {26, 50, 20, -20, -20, 10},
        {1, 5, 10, 10, 5, -5},
        {0, 0, 0, 0, 0, 1}
    };

    /**
     * Columns for the velocity; from an order of 1 also for its gradient, as in {@link FieldValues}; and for an order
     * of 2 then for its Laplacian.
     */
    double[][] derivatives(double[][] points, int order, Workers workers) {
        int dimensions = points.length;
        double[][] table = Columns.zeros(dimensions * (order + (order > 0 ? dimensions : 1)), points[0].length);
        workers.forRanges(points[0].length, (from, to) -> {
            Reader reader = new Reader(this, order + 1);
            for (int point = from; point < to; point++) {
                reader.place(points, point);
                for (int component = 0; component < potential.length; component++) {
                    int axis = dimensions == 2 ? 2 : component;
                    reader.differentiate(potential[component]);
                    reader.addTo(table, point, (axis + 1) % 3, (axis + 2) % 3, 1);
                    reader.addTo(table, point, (axis + 2) % 3, (axis + 1) % 3, -1);
                }
            }
        });
        IntStream.range(0, dimensions).forEach(axis -> RowOps.add(table[axis], stream[axis]));
        return table;
    }

    /** The derivatives of a spline at one point. Each is indexed by its orders along the axes, as digits. */
    private static final class Reader {
        private static final int[] DIGIT = {1, ORDERS, ORDERS * ORDERS};

        private final Nodes nodes;
        private final int dimensions;
        private final int highest;
        // Indexed [axis][order][spline]. An axis that is missing has one spline, which is constant.
        private final double[][][] weight = new double[3][ORDERS][WIDTH];
        private final double[][] lines = new double[ORDERS][WIDTH];
        private final double[] derivative = new double[ORDERS * ORDERS * ORDERS];
        private int corner;

        Reader(CurlSpline spline, int highest) {
            nodes = spline.nodes;
            dimensions = spline.stream.length;
            this.highest = highest;
            weight[2][0][0] = 1;
        }

        void place(double[][] points, int point) {
            corner = 0;
            for (int axis = dimensions - 1; axis >= 0; axis--) {
                double position = (points[axis][point] - nodes.origin()[axis]) / nodes.spacing();
                int node = Math.max(2, Math.min(nodes.size()[axis] - 4, (int) position));
                corner = corner * nodes.size()[axis] + node - 2;
                for (int i = 0; i < WIDTH; i++) {
                    weigh(weight[axis], i, position - node);
                }
            }
        }

        /** Horner's rule, for a polynomial and its first three derivatives. */
        private void weigh(double[][] target, int spline, double t) {
            double value = 0;
            double first = 0;
            double second = 0;
            double third = 0;
            for (int power = DEGREE; power >= 0; power--) {
                third = third * t + 3 * second;
                second = second * t + 2 * first;
                first = first * t + value;
                value = value * t + PIECES[spline][power] / 120;
            }
            double per = 1 / nodes.spacing();
            target[0][spline] = value;
            target[1][spline] = first * per;
            target[2][spline] = second * per * per;
            target[3][spline] = third * per * per * per;
        }

        void differentiate(double[] coefficients) {
            Arrays.fill(derivative, 0);
            int[] size = nodes.size();
            for (int k = 0; k < (dimensions == 3 ? WIDTH : 1); k++) {
                for (int x = 0; x <= highest; x++) {
                    for (int j = 0; j < WIDTH; j++) {
                        lines[x][j] = sum(weight[0][x], coefficients, corner + size[0] * (j + size[1] * k));
                    }
                    for (int y = 0; x + y <= highest; y++) {
                        double plane = sum(weight[1][y], lines[x], 0);
                        for (int z = 0; x + y + z <= highest; z++) {
                            derivative[x + DIGIT[1] * y + DIGIT[2] * z] += weight[2][z][k] * plane;
                        }
                    }
                }
            }
        }

        private static double sum(double[] w, double[] values, int at) {
            return (w[0] * values[at] + w[1] * values[at + 1] + w[2] * values[at + 2])
                    + (w[3] * values[at + 3] + w[4] * values[at + 4] + w[5] * values[at + 5]);
        }

        /** Adds the derivative along an axis to a component of the velocity, and so on for the higher orders. */
        void addTo(double[][] table, int point, int component, int along, double sign) {
            table[component][point] += sign * derivative[DIGIT[along]];
            for (int axis = 0; axis < dimensions && highest > 1; axis++) {
                table[dimensions * (1 + component) + axis][point] += sign * derivative[DIGIT[along] + DIGIT[axis]];
                if (highest > 2) {
                    table[dimensions * (1 + dimensions) + component][point] +=
                            sign * derivative[DIGIT[along] + 2 * DIGIT[axis]];
                }
            }
        }
    }
}
