package org.pathline.fit.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pathline.field.grid.Nodes;
import org.pathline.geometry.Bodies;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Span;
import org.pathline.numerics.Vectors;
import org.pathline.runtime.Workers;

/**
 * A periodic box that drifts with the stream. The flow need not be periodic: spare cells round the data take up the
 * difference, so no boundary condition is asked.
 *
 * @param corner its first node at time 0
 * @param spans the nodes that hold data, on each axis
 */
record Tile(double[] corner, double cell, double[] stream, int[] size, List<Span> spans) {
    /**
     * Cells on both sides together. A spline of the share reaches two nodes beyond the fringe, and that of the flow
     * needs two more.
     */
    static final int SPARE_CELLS = 13;

    // Samples are taken up to so many cells beyond the spans, and so far the tile has a share.
    private static final int FRINGE = 2;

    // In cells from a body: the equation holds from the first on, and wholly from the second.
    private static final double BESIDE = 1;
    private static final double CLEAR = 3;

    Nodes nodes(double time) {
        return new Nodes(Vectors.plus(corner, time, stream), cell, size);
    }

    double[][] cells(double[][] points, double time) {
        return less(points, nodes(time).origin());
    }

    /** Velocities in cells a frame step, less the stream. */
    double[][] relative(double[][] velocity) {
        return less(velocity, stream);
    }

    private double[][] less(double[][] table, double[] vector) {
        double[][] result = new double[table.length][];
        Arrays.setAll(
                result,
                axis -> Arrays.stream(table[axis])
                        .map(x -> (x - vector[axis]) / cell)
                        .toArray());
        return result;
    }

    boolean holds(double[][] cells, int point) {
        for (int axis = 0; axis < cells.length; axis++) {
            Span span = spans.get(axis);
            if (cells[axis][point] < span.start() - FRINGE || cells[axis][point] > span.end() + FRINGE) {
                return false;
            }
        }
        return true;
    }

    /** Its weight among the tiles, at each node. */
    double[] taper() {
        double[] weights = {1};
        for (int axis = 0; axis < size.length; axis++) {
            double[] before = weights;
            weights = new double[before.length * size[axis]];
            Span span = spans.get(axis);
            for (int node = span.start() - FRINGE; node < span.end() + FRINGE; node++) {
                System.arraycopy(
                        Vectors.times(span.weight(node), before), 0, weights, node * before.length, before.length);
            }
        }
        return weights;
    }

    /** How far each node lies in free fluid, from 0 to 1; empty if all do. */
    Optional<double[]> fluid(Bodies bodies, double time, Workers workers) {
        if (bodies.isEmpty()) {
            return Optional.empty();
        }
        double[][] points = nodes(time).points();
        double[] free = new double[points[0].length];
        workers.forRanges(free.length, (from, to) -> {
            for (int node = from; node < to; node++) {
                free[node] = Span.ramp((bodies.distance(Columns.row(points, node)) / cell - BESIDE) / (CLEAR - BESIDE));
            }
        });
        return Optional.of(free).filter(all -> Arrays.stream(all).anyMatch(own -> own < 1));
    }
}
