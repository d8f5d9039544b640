package org.pathline.analysis;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.tracks.Box;

/**
 * Nodes round one body, in the input's units, x fastest. They reach equally far from its wall on all sides.
 *
 * @param distance of each node from the wall
 */
record BodyLattice(double reach, double step, int[] size, double[][] nodes, double[] distance) {
    private static final double NODES_ACROSS = 12;
    private static final double MOST_NODES = 6e5;
    private static final double RADII_ACROSS = 4;
    private static final double FAR = 1e3;

    /** Empty if the body reaches beyond the data. */
    static Optional<BodyLattice> around(ToDoubleFunction<double[]> distance, Box data, double patchRadius) {
        int dimensions = data.min().length;
        double far = FAR * data.diagonal();
        double[] middle = data.centre();
        double[][] ends = new double[2][dimensions];
        double room = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < dimensions; axis++) {
            // From far away, the distance is that to the body's bounding box.
            double[] direction = Columns.identity(dimensions)[axis];
            ends[0][axis] = middle[axis] - far + distance.applyAsDouble(Vectors.plus(middle, -far, direction));
            ends[1][axis] = middle[axis] + far - distance.applyAsDouble(Vectors.plus(middle, far, direction));
            room = Math.min(room, Math.min(ends[0][axis] - data.min()[axis], data.max()[axis] - ends[1][axis]));
        }
        Box extent = new Box(ends[0], ends[1]);
        double reach = Math.min(room, Math.max(RADII_ACROSS * patchRadius, extent.diagonal() / RADII_ACROSS));
        return room > 0 && extent.diagonal() < data.diagonal()
                ? Optional.of(of(distance, extent, reach))
                : Optional.empty();
    }

    private static BodyLattice of(ToDoubleFunction<double[]> distance, Box extent, double reach) {
        double[] sides = IntStream.range(0, extent.min().length)
                .mapToDouble(axis -> extent.side(axis) + 2 * reach)
                .toArray();
        double volume = Arrays.stream(sides).reduce(1, (a, b) -> a * b);
        double step = Math.max(reach / NODES_ACROSS, Math.pow(volume / MOST_NODES, 1.0 / sides.length));
        int[] size =
                Arrays.stream(sides).mapToInt(side -> 2 + (int) (side / step)).toArray();
        double[][] nodes = new double[size.length][stride(size, size.length)];
        for (int axis = 0; axis < size.length; axis++) {
            int along = size[axis];
            int stride = stride(size, axis);
            double middle = extent.centre()[axis];
            Arrays.setAll(nodes[axis], node -> middle + step * (node / stride % along - (along - 1) / 2.0));
        }
        return new BodyLattice(
                reach,
                step,
                size,
                nodes,
                Arrays.stream(Columns.transpose(nodes)).mapToDouble(distance).toArray());
    }

    private static int stride(int[] size, int axis) {
        return Arrays.stream(size, 0, Math.min(axis, size.length)).reduce(1, (a, b) -> a * b);
    }

    int count() {
        return distance.length;
    }

    double[] node(int index) {
        return Columns.row(nodes, index);
    }

    int[] within(double farthest) {
        return Columns.rowsWhere(count(), node -> distance[node] < farthest);
    }

    /** Central differences; 0 across a plane. Those at the lattice's sides mean nothing. */
    double[] slope(double[] values, int axis) {
        double[] slope = new double[values.length];
        int stride = stride(size, axis);
        for (int node = stride; node + stride < values.length; node++) {
            slope[node] = (values[node + stride] - values[node - stride]) / (2 * step);
        }
        return slope;
    }

    /** Gives those of some nodes that have NaN the mean of the nodes beside them, if any has a value. */
    void fill(double[] values, int[] wanted) {
        double[] before = values.clone();
        for (int node : wanted) {
            if (Double.isNaN(values[node])) {
                values[node] = Columns.finiteMean(IntStream.range(0, 2 * size.length)
                        .map(side -> node + (side % 2 == 0 ? 1 : -1) * stride(size, side / 2))
                        .filter(other -> other >= 0 && other < before.length)
                        .mapToDouble(other -> before[other])
                        .toArray());
            }
        }
    }
}
