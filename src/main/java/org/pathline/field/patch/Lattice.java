package org.pathline.field.patch;

import java.util.List;
import java.util.stream.Stream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.KeyNumbers;
import org.pathline.runtime.Workers;

/**
 * The thinnest lattice covering: hexagonal in the plane, body-centred cubic in space. Either is two rectangular
 * lattices, half a cell apart.
 *
 * @param cell the sides of their cells
 */
record Lattice(double[] origin, double[] cell) {
    /** A node, and the points that lie nearer to it than to any other. */
    record Node(double[] centre, int[] points) {}

    /** No place lies farther than the radius from a node. */
    static Lattice covering(double[] origin, double radius) {
        double side = radius * (origin.length == 2 ? Math.sqrt(3) : 4 / Math.sqrt(5));
        return new Lattice(
                origin,
                origin.length == 2 ? new double[] {side, side * Math.sqrt(3)} : new double[] {side, side, side});
    }

    /** The nodes that are nearest to some of the chosen points. */
    List<Node> group(double[][] points, int[] chosen, Workers workers) {
        // Each point's node, in half cells from the origin.
        long[][] halves = new long[3][chosen.length];
        workers.forRanges(chosen.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                locate(points, chosen[i], halves, i);
            }
        });
        KeyNumbers numbers = new KeyNumbers();
        int[] nodeOf = new int[chosen.length];
        for (int i = 0; i < chosen.length; i++) {
            nodeOf[i] = numbers.of(halves[0][i], halves[1][i], halves[2][i]);
        }
        return Stream.of(numbers.members(nodeOf))
                .map(rows -> new Node(centre(halves, rows[0]), Columns.select(chosen, rows)))
                .toList();
    }

    private void locate(double[][] points, int point, long[][] halves, int row) {
        // A point that is d cells from a corner on some axis is 1/2 - d from a middle.
        double cornerLessMiddle = 0;
        for (int axis = 0; axis < origin.length; axis++) {
            double cells = (points[axis][point] - origin[axis]) / cell[axis];
            cornerLessMiddle += cell[axis] * cell[axis] * (Math.abs(cells - Math.rint(cells)) - 0.25);
        }
        int shift = cornerLessMiddle <= 0 ? 0 : 1;
        for (int axis = 0; axis < origin.length; axis++) {
            halves[axis][row] = 2 * Math.round((points[axis][point] - origin[axis]) / cell[axis] - shift / 2.0) + shift;
        }
    }

    private double[] centre(long[][] halves, int row) {
        double[] centre = new double[origin.length];
        for (int axis = 0; axis < origin.length; axis++) {
            centre[axis] = origin[axis] + cell[axis] * (double) halves[axis][row] / 2;
        }
        return centre;
    }
}
