package org.pathline.field.regularised;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pathline.field.FrameSamples;
import org.pathline.field.Spacing;
import org.pathline.field.VelocityField;
import org.pathline.field.VelocitySamples;
import org.pathline.field.kernel.Stretch;
import org.pathline.geometry.Bodies;
import org.pathline.geometry.Foot;
import org.pathline.numerics.Axes;
import org.pathline.numerics.Columns;
import org.pathline.numerics.KeyNumbers;
import org.pathline.numerics.RowOps;
import org.pathline.runtime.Workers;
import org.pathline.tracks.Box;

/**
 * Samples merged within the cells of a cubic lattice. Where the flow is smooth and the noise high, a patch of a
 * hundred cells then averages thousands of samples at the price of a hundred.
 */
public final class Cells {
    private static final int MOST_READINGS = 64;

    private final VelocitySamples samples;
    private final Lattice lattice;
    private final int[] halvings;

    private final int[] cellOf;
    // Each sample's share of its cell: inverse to its variance, and one for all axes so that a cell has one centroid.
    private final double[] share;
    private final VelocitySamples means;

    /** A side of 0 merges nothing. */
    Cells(FrameSamples frame, double side, Stretch shape) {
        this(
                frame.samples(),
                new Lattice(evened(frame.position(), shape), side, facings(frame.position(), side, frame.bodies())),
                new int[frame.size()]);
    }

    /**
     * @param places of the samples, where the cells are cubes
     * @param facing which way a nearby wall faces, so that no cell spans a thin one
     */
    private record Lattice(double[][] places, double side, int[] facing) {}

    /**
     * Points along the axes of a stretch, and shrunk by it. A cell is thus long where the flow changes slowly, but
     * the data stay at least half as long as they are thick, so that the cells' centroids still fill them.
     */
    static double[][] evened(double[][] points, Stretch shape) {
        if (shape.shrink().length == 0) {
            return points;
        }
        Axes axes = Axes.of(shape.shrink());
        double[][] along = new double[points.length][];
        Arrays.setAll(along, axis -> RowOps.times(axes.direction(axis), points, points[0].length));
        double thickness = Columns.spreadOf(new double[][] {along[along.length - 1]});
        for (int axis = 0; axis < along.length; axis++) {
            double least = Math.sqrt(thickness / Columns.spreadOf(new double[][] {along[axis]})) / 2;
            RowOps.scale(along[axis], Math.min(1, Math.max(axes.value(axis), least)), 0, points[0].length);
        }
        return along;
    }

    private Cells(VelocitySamples samples, Lattice lattice, int[] halvings) {
        this(samples, lattice, halvings, assign(lattice.places, lattice.side, halvings, lattice.facing));
    }

    private Cells(VelocitySamples samples, Lattice lattice, int[] halvings, int[] cellOf) {
        this.lattice = lattice;
        this.samples = samples;

        this.halvings = halvings;
        this.cellOf = cellOf;
        double[] total = new double[Arrays.stream(cellOf).max().orElse(-1) + 1];
        share = new double[samples.size()];
        for (int n = 0; n < share.length; n++) {
            double variance = 0;
            for (double[] axis : samples.variance()) {
                variance += axis[n];
            }
            share[n] = 1 / variance;
            total[cellOf[n]] += share[n];
        }
        Arrays.setAll(share, n -> share[n] / total[cellOf[n]]);
        double[] squaredShare = Arrays.stream(share).map(s -> s * s).toArray();
        means = new VelocitySamples(
                sum(samples.position(), share, total.length),
                sum(samples.velocity(), share, total.length),
                sum(samples.variance(), squaredShare, total.length));
    }

    /**
     * Places that stand for samples pooled from several frames. Those of one slow particle lie in a clump, which would
     * pass for dense seeding with holes around it.
     */
    public static double[][] distinctPlaces(VelocitySamples pooled, double frames) {
        return new Cells(
                        new FrameSamples(pooled, Bodies.NONE),
                        Spacing.ofPooled(pooled.position(), frames),
                        Stretch.NONE)
                .means.position();
    }

    VelocitySamples means() {
        return means;
    }

    /** The cells' means of other values at the samples. */
    double[][] meansOf(double[][] values) {
        return sum(values, share, means.size());
    }

    /** The same for a smooth field, which is read at a few samples of each wanted cell; 0 in the other cells. */
    double[][] meansOf(UnaryOperator<double[][]> field, int[] wanted) {
        int[][] members = KeyNumbers.members(cellOf, means.size());
        int[] read = Arrays.stream(wanted)
                .mapToObj(cell -> members[cell])
                .flatMapToInt(rows ->
                        IntStream.of(Columns.spread(rows.length, MOST_READINGS)).map(i -> rows[i]))
                .toArray();
        double[] readShare = new double[means.size()];
        IntStream.of(read).forEach(n -> readShare[cellOf[n]] += share[n]);
        double[] weight = new double[share.length];
        IntStream.of(read).forEach(n -> weight[n] = share[n] / readShare[cellOf[n]]);
        double[][] values = Columns.zeros(samples.dimensions(), samples.size());
        Columns.scatter(field.apply(Columns.select(samples.position(), read)), read, values);
        return sum(values, weight, means.size());
    }

    boolean mergesAny() {
        return means.size() < samples.size();
    }

    /** What an earlier fit leaves of each sample; 0 where that fit has no value. */
    double[][] residuals(VelocityField earlier, Workers workers) {
        double[][] residuals = earlier.velocity(samples.position(), workers);
        for (int axis = 0; axis < residuals.length; axis++) {
            for (int n = 0; n < cellOf.length; n++) {
                residuals[axis][n] =
                        Double.isNaN(residuals[axis][n]) ? 0 : samples.velocity()[axis][n] - residuals[axis][n];
            }
        }
        return residuals;
    }

    /** The velocities at the centroids: a cell's mean misses by the field's curvature, which the earlier fit tells. */
    VelocitySamples atCentroids(VelocityField earlier, double[][] residuals, Workers workers) {
        double[][] velocity = earlier.velocity(means.position(), workers);
        double[][] meanResiduals = meansOf(residuals);
        for (int axis = 0; axis < velocity.length; axis++) {
            for (int cell = 0; cell < means.size(); cell++) {
                double corrected = velocity[axis][cell] + meanResiduals[axis][cell];
                velocity[axis][cell] = Double.isNaN(corrected) ? means.velocity()[axis][cell] : corrected;
            }
        }
        return new VelocitySamples(means.position(), velocity, means.variance());
    }

    /** The same, with some of the cells halved along each axis. */
    Cells halved(IntPredicate cell) {
        int[] finer = halvings.clone();
        Arrays.setAll(finer, n -> halvings[n] + (cell.test(cellOf[n]) ? 1 : 0));
        return new Cells(samples, lattice, finer);
    }

    /** The same cells, of samples that have further variances. */
    Cells noisier(double[][] extra) {
        double[][] variance = Columns.plus(samples.variance(), 1, extra);
        return new Cells(
                new VelocitySamples(samples.position(), samples.velocity(), variance), lattice, halvings, cellOf);
    }

    VelocitySamples samples() {
        return samples;
    }

    int cellOf(int sample) {
        return cellOf[sample];
    }

    private double[][] sum(double[][] columns, double[] weight, int cells) {
        double[][] sums = new double[columns.length][cells];
        for (int axis = 0; axis < columns.length; axis++) {
            for (int n = 0; n < cellOf.length; n++) {
                sums[axis][cellOf[n]] += weight[n] * columns[axis][n];
            }
        }
        return sums;
    }

    private static int[] facings(double[][] points, double side, Bodies bodies) {
        int[] facing = new int[points[0].length];
        for (int n = 0; n < facing.length && side > 0 && !bodies.isEmpty(); n++) {
            Optional<Foot> nearest = bodies.contacts(Columns.row(points, n)).stream()
                    .map(Bodies.Contact::foot)
                    .min(Comparator.comparingDouble(Foot::distance))
                    .filter(foot -> foot.distance() < 2 * side);
            facing[n] = nearest.map(foot -> IntStream.range(0, points.length)
                            .map(axis -> foot.normal()[axis] < 0 ? 1 << axis : 0)
                            .sum())
                    .orElse(0);
        }
        return facing;
    }

    private static int[] assign(double[][] points, double side, int[] halvings, int[] facing) {
        if (!(side > 0)) {
            return Columns.allRows(facing.length);
        }
        double[] origin = Box.around(points).centre();
        KeyNumbers numbers = new KeyNumbers();
        int[] cells = new int[facing.length];
        long[] index = new long[3];
        for (int n = 0; n < cells.length; n++) {
            for (int axis = 0; axis < points.length; axis++) {
                // The low bits keep cells of different sizes and facings apart.
                index[axis] = 16L * facing[n]
                        + 256 * (long) Math.floor(((points[axis][n] - origin[axis]) / side + 0.5) * (1 << halvings[n]))
                        + halvings[n];
            }
            cells[n] = numbers.of(index[0], index[1], index[2]);
        }
        return cells;
    }
}
