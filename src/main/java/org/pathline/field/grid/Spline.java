package org.pathline.field.grid;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.runtime.Workers;

/** A scalar field of cubic B-splines, one on each node of a grid. It fades to 0 beyond them. */
public record Spline(Nodes nodes, double[] coefficients) {
    /** 0 everywhere. */
    public static Spline zero(int dimensions) {
        return new Spline(new Nodes(new double[dimensions], 1, new int[dimensions]), new double[0]);
    }

    /** The solution of Poisson's equation for sources at the nodes, which is 0 one node beyond them. */
    public static Spline withLaplacian(Nodes nodes, double[] source) {
        int[] size = nodes.size();
        double[] modes = sineTransform(source, size);
        double[][] angle = new double[size.length][];
        Arrays.setAll(
                angle,
                axis -> IntStream.rangeClosed(1, size[axis])
                        .mapToDouble(k -> Math.PI * k / (size[axis] + 1))
                        .toArray());
        for (int mode = 0; mode < modes.length; mode++) {
            double squared = 0;
            // What a mode of the coefficients gives at the nodes.
            double gain = 1;
            for (int axis = 0, rest = mode; axis < size.length; rest /= size[axis++]) {
                double own = angle[axis][rest % size[axis]];
                squared += own * own;
                gain *= (2 + Math.cos(own)) / 3;
            }
            modes[mode] *= -nodes.spacing() * nodes.spacing() / (squared * gain);
        }
        return new Spline(nodes, sineTransform(modes, size));
    }

    /** Orthonormal, and its own inverse. Each pass takes the slowest axis, and leaves it the fastest. */
    private static double[] sineTransform(double[] values, int[] size) {
        double[] result = values;
        for (int axis = size.length - 1; axis >= 0; axis--) {
            int n = size[axis];
            int rest = values.length / n;
            double[][] sines = new double[n][n];
            double[][] rows = new double[n][];
            for (int i = 0; i < n; i++) {
                int mode = i + 1;
                Arrays.setAll(sines[i], j -> Math.sqrt(2.0 / (n + 1)) * Math.sin(Math.PI * mode * (j + 1) / (n + 1)));
                rows[i] = Arrays.copyOfRange(result, i * rest, (i + 1) * rest);
            }
            result = Columns.flatten(Columns.transpose(RowOps.times(sines, rows, rest)));
        }
        return result;
    }

    /** A column for each component of the gradient, and then one for the value. */
    public double[][] gradientAndValue(double[][] points, Workers workers) {
        double[][] table = Columns.zeros(points.length + 1, points[0].length);
        workers.forRanges(coefficients.length == 0 ? 0 : points[0].length, (from, to) -> {
            Stencil[] stencil = {new Stencil(), new Stencil(), new Stencil()};
            for (int point = from; point < to; point++) {
                for (int axis = 0; axis < points.length; axis++) {
                    stencil[axis].place(
                            (points[axis][point] - nodes.origin()[axis]) / nodes.spacing(), nodes.size()[axis]);
                }
                add(stencil[0], stencil[1], stencil[2], table, point);
            }
        });
        return table;
    }

    private void add(Stencil x, Stencil y, Stencil z, double[][] table, int point) {
        int[] size = nodes.size();
        double alongX = 0;
        double alongY = 0;
        double alongZ = 0;
        double sum = 0;
        for (int k = z.from; k < z.to; k++) {
            for (int j = y.from; j < y.to; j++) {
                int start = x.first + size[0] * (y.first + j + size[1] * (z.first + k));
                double value = 0;
                double slope = 0;
                for (int i = x.from; i < x.to; i++) {
                    value += x.weight[i] * coefficients[start + i];
                    slope += x.slope[i] * coefficients[start + i];
                }
                alongX += z.weight[k] * y.weight[j] * slope;
                alongY += z.weight[k] * y.slope[j] * value;
                alongZ += z.slope[k] * y.weight[j] * value;
                sum += z.weight[k] * y.weight[j] * value;
            }
        }
        table[0][point] = alongX / nodes.spacing();
        table[1][point] = alongY / nodes.spacing();
        table[2][point] = alongZ / nodes.spacing();
        // In a plane, this takes the place of the slope along z.
        table[table.length - 1][point] = sum;
    }

    /**
     * The four splines along one axis that reach a point. Until it is placed, it stands for an axis that is missing.
     */
    private static final class Stencil {
        final double[] weight = {1, 0, 0, 0};
        final double[] slope = new double[4];
        int first;
        int from;
        int to = 1;

        void place(double position, int size) {
            double node = Math.floor(Math.max(-3, Math.min(size + 2, position)));
            double t = position - node;
            double s = 1 - t;
            first = (int) node - 1;
            from = Math.max(0, -first);
            to = Math.min(4, size - first);
            weight[0] = s * s * s / 6;
            weight[1] = 2.0 / 3 - t * t * (1 - t / 2);
            weight[2] = 2.0 / 3 - s * s * (1 - s / 2);
            weight[3] = t * t * t / 6;
            slope[0] = -s * s / 2;
            slope[1] = t * (1.5 * t - 2);
            slope[2] = s * (2 - 1.5 * s);
            slope[3] = t * t / 2;
        }
    }
}
