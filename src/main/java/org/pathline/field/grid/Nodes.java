package org.pathline.field.grid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.tracks.Box;

/** A regular grid. Values on it are stored with x running fastest. */
public record Nodes(double[] origin, double spacing, int[] size) {
    // A spline reaches two nodes, and a field is read a little beyond its samples.
    private static final int MARGIN = 3;

    /** About so many nodes in a box, and a margin round it. */
    public static Nodes filling(Box box, int count) {
        int dimensions = box.min().length;
        double[] sides =
                IntStream.range(0, dimensions).mapToDouble(box::side).sorted().toArray();
        double spacing = 0;
        double volume = 1;
        // A side that is shorter than the spacing takes no share of the nodes.
        for (int axes = 1; axes <= dimensions; axes++) {
            volume *= sides[dimensions - axes];
            spacing = Math.max(spacing, Math.pow(volume / count, 1.0 / axes));
        }
        int[] size = new int[dimensions];
        double[] origin = box.centre();
        for (int axis = 0; axis < dimensions; axis++) {
            size[axis] = (int) Math.round(box.side(axis) / spacing) + 2 * MARGIN;
            origin[axis] -= spacing * (size[axis] - 1) / 2;
        }
        return new Nodes(origin, spacing, size);
    }

    public int count() {
        return Arrays.stream(size).reduce(1, Math::multiplyExact);
    }

    /** Indexed [axis][node]. */
    public double[][] points() {
        double[][] points = new double[size.length][count()];
        for (int node = 0; node < points[0].length; node++) {
            for (int axis = 0, rest = node; axis < size.length; rest /= size[axis++]) {
                points[axis][node] = origin[axis] + spacing * (rest % size[axis]);
            }
        }
        return points;
    }

    /** Some values, continued over the margin into the nodes that are NaN. Farther out they are 0. */
    public double[] continued(double[] values) {
        double[] known = values;
        for (int layer = 0; layer < MARGIN; layer++) {
            double[] inner = known;
            known = new double[values.length];
            Arrays.setAll(known, node -> Double.isNaN(inner[node]) ? meanAround(inner, node) : inner[node]);
        }
        return Arrays.stream(known)
                .map(value -> Double.isNaN(value) ? 0 : value)
                .toArray();
    }

    private double meanAround(double[] values, int node) {
        double[] around = new double[2 * size.length];
        for (int axis = 0, stride = 1; axis < size.length; stride *= size[axis++]) {
            int index = node / stride % size[axis];
            around[2 * axis] = index > 0 ? values[node - stride] : Double.NaN;
            around[2 * axis + 1] = index + 1 < size[axis] ? values[node + stride] : Double.NaN;
        }
        return Columns.finiteMean(around);
    }

    /** The corners of the cells that hold some points, ascending. */
    public int[] around(double[][] points) {
        BitSet corners = new BitSet(count());
        for (int point = 0; point < points[0].length; point++) {
            int node = 0;
            for (int axis = size.length - 1; axis >= 0; axis--) {
                node = node * size[axis] + (int) ((points[axis][point] - origin[axis]) / spacing);
            }
            for (int corner = 0; corner < 1 << size.length; corner++) {
                corners.set(node + (corner & 1) + size[0] * ((corner >> 1 & 1) + size[1] * (corner >> 2)));
            }
        }
        return corners.stream().toArray();
    }
}
