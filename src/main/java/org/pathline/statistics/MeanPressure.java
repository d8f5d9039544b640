package org.pathline.statistics;

import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.GraphPotential;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;
import org.pathline.runtime.Workers;
import org.pathline.statistics.bins.Bins;
import org.pathline.statistics.bins.Differences;

/** The mean pressure over the density, whose gradient best meets the Reynolds-averaged momentum equation. */
final class MeanPressure {
    private static final double EXACT = 1e-8;
    private static final double ROUGH = 1e-3;

    private final Bins bins;
    private final Differences differences;
    private final double[] leverage;
    private final double viscosity;
    private final int dimensions;

    /** Takes the leverage of each bin, which is NaN where it has no value. */
    MeanPressure(Bins bins, Differences differences, double[] leverage, double viscosity) {
        this.bins = bins;
        this.differences = differences;
        this.leverage = leverage;
        this.viscosity = viscosity;
        dimensions = bins.dimensions();
    }

    /**
     * Its mean is zero in each phase. Only the largest region whose bins touch each other gets one.
     *
     * @param flow the columns of the velocity, and then of the stresses
     */
    double[] of(double[][] flow) {
        return integral(rises(flow), EXACT);
    }

    /** How it changes with each of some errors of that flow; indexed [error][bin]. */
    double[][] changes(double[][] flow, double[][][] errors, Workers workers) {
        double[][] rises = rises(flow);
        double[][] zeros = Columns.zeros(flow.length, leverage.length);
        return workers.map(
                        errors.length,
                        part -> integral(
                                Columns.plus(
                                        rises(Columns.plus(flow, 1, Columns.orElse(errors[part], zeros))), -1, rises),
                                ROUGH))
                .toArray(double[][]::new);
    }

    /** From each bin to the next, indexed [axis][bin]; NaN unless both have a value. */
    private double[][] rises(double[][] flow) {
        double[][] rises = Columns.filled(dimensions, leverage.length, Double.NaN);
        for (int axis : Columns.rowsWhere(dimensions, any -> bins.size()[any] > 1)) {
            double[] gradient = gradient(flow, axis);
            double[] speed = flow[axis];
            double[] normal = stress(flow, axis, axis);
            for (int from = 0; from < leverage.length; from++) {
                int to = bins.neighbour(from, axis, 1);
                if (to >= 0) {
                    // The terms that are derivatives along this very axis need no quadrature.
                    rises[axis][from] = bins.width()[axis] * (gradient[from] + gradient[to]) / 2
                            - (speed[to] * speed[to] - speed[from] * speed[from]) / 2
                            - (normal[to] - normal[from]);
                }
            }
        }
        return rises;
    }

    private double[] integral(double[][] rises, double tolerance) {
        GraphPotential graph = new GraphPotential(leverage.length);
        for (int axis = 0; axis < dimensions; axis++) {
            double[] rise = rises[axis];
            for (int from : Columns.rowsWhere(rise.length, bin -> !Double.isNaN(rise[bin]))) {
                int to = bins.neighbour(from, axis, 1);
                graph.connect(
                        from, to, rise[from], 1 / (Math.pow(bins.width()[axis], 2) * (leverage[from] + leverage[to])));
            }
        }
        return centred(graph.solve(tolerance), graph);
    }

    /** Without those terms. */
    private double[] gradient(double[][] flow, int axis) {
        double[] gradient = Vectors.times(-1, differences.slope(flow[axis], dimensions));
        for (int other = 0; other < dimensions; other++) {
            double[] slope = differences.slope(flow[axis], other);
            RowOps.addScaled(gradient, viscosity, differences.slope(slope, other), 0, gradient.length);
            if (other != axis) {
                RowOps.addProduct(gradient, Vectors.times(-1, flow[other]), slope, gradient.length);
                RowOps.addScaled(gradient, -1, differences.slope(stress(flow, axis, other), other), 0, gradient.length);
            }
        }
        return gradient;
    }

    private double[] stress(double[][] flow, int first, int second) {
        int low = Math.min(first, second);
        return flow[dimensions + low * dimensions - low * (low + 1) / 2 + Math.max(first, second)];
    }

    private double[] centred(double[] potential, GraphPotential graph) {
        double[] pressure = Columns.filled(1, potential.length, Double.NaN)[0];
        int places = bins.stride(dimensions);
        for (int first = 0; first < potential.length; first += places) {
            IntStream.range(first, first + places)
                    .filter(bin -> !Double.isNaN(leverage[bin]))
                    .boxed()
                    .collect(Collectors.groupingBy(graph::component, TreeMap::new, Collectors.toList()))
                    .values()
                    .stream()
                    .max(Comparator.comparingInt(List::size))
                    .ifPresent(region -> {
                        double mean = region.stream()
                                .mapToDouble(bin -> potential[bin])
                                .average()
                                .orElseThrow();
                        region.forEach(bin -> pressure[bin] = potential[bin] - mean);
                    });
        }
        return pressure;
    }
}
