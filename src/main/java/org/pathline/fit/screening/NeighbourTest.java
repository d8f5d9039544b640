package org.pathline.fit.screening;

import java.util.Arrays;
import org.pathline.geometry.Bodies;
import org.pathline.numerics.Chance;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.numerics.neighbours.KdTree;
import org.pathline.runtime.Workers;

/**
 * How far each scattered velocity lies from what its neighbours predict, by a robust local linear fit. The distance
 * is measured in the neighbours' own scatter about that fit, so a sharp but real structure does not stand out.
 *
 * <p>A sample that lies close to the fit round a neighbour needs none of its own, and takes its score from that.
 */
public final class NeighbourTest {
    private static final int NEIGHBOURS = 20;
    private static final int BATCH = 128;
    private static final int SAMPLES_A_TASK = 4096;
    private static final int FITS_FOR_THE_SCATTER = 1024;
    // One sample in so many is fitted first.
    private static final int STRIDE = 8;
    // A squared score. It is far below any that condemns a sample.
    private static final double HARMLESS = LinkScreen.HARMLESS * LinkScreen.HARMLESS;

    private final double[][] position;
    private final double[][] velocity;
    private final Bodies bodies;
    private final KdTree tree;
    private final int dimensions;
    private final double[][] scores;
    private final boolean[] scored;
    // The least scatter of each axis. Twenty neighbours may agree by chance better than the noise allows.
    private final double[] least;

    private NeighbourTest(double[][] position, double[][] velocity, KdTree tree, Bodies bodies) {
        this.position = position;
        this.velocity = velocity;
        this.bodies = bodies;
        this.tree = tree;
        dimensions = position.length;
        scores = new double[dimensions][tree.size()];
        scored = new boolean[tree.size()];
        least = new double[dimensions];
    }

    /** Signed scores, in standard deviations, indexed [axis][sample]; all 0 if there are too few samples to tell. */
    public static double[][] scores(double[][] position, double[][] velocity, Bodies bodies, Workers workers) {
        int[] rows = new int[position[0].length];
        KdTree tree = KdTree.renumbering(position, rows, workers);
        NeighbourTest test =
                new NeighbourTest(Columns.select(position, rows), Columns.select(velocity, rows), tree, bodies);
        if (rows.length > NEIGHBOURS) {
            test.findLeastScatter(workers);
            workers.forEach(
                    (rows.length + SAMPLES_A_TASK - 1) / SAMPLES_A_TASK,
                    task -> test.score(task * SAMPLES_A_TASK, Math.min(rows.length, (task + 1) * SAMPLES_A_TASK)));
        }
        return Columns.placed(test.scores, rows, rows.length);
    }

    private void findLeastScatter(Workers workers) {
        int[] some = Columns.spread(tree.size(), FITS_FOR_THE_SCATTER);
        double[][] scatter = Columns.join(workers.map((some.length + BATCH - 1) / BATCH, batch -> {
            int[] samples = batch(some, batch * BATCH);
            Fits fits = new Fits(samples.length);
            fits.fit(samples);
            return fits.scatter;
        }));
        // Exact data scatter by rounding alone, and a departure this small harms no fit.
        double negligible = 1e-3 * Math.sqrt(Columns.spreadOf(velocity)) + 1e-9;
        Arrays.setAll(least, axis -> Math.max(negligible, Columns.median(scatter[axis])));
    }

    /** Touches no sample outside the range, so that the order of the tasks does not matter. */
    private void score(int from, int to) {
        Fits fits = new Fits(Math.min(BATCH, to - from));
        for (int stride : new int[] {STRIDE, 1}) {
            int[] waiting = Columns.rowsWhere(to - from, i -> i % stride == 0 && !scored[from + i]);
            Arrays.setAll(waiting, i -> from + waiting[i]);
            for (int first = 0; first < waiting.length; first += BATCH) {
                int[] samples = batch(waiting, first);
                fits.fit(samples);
                for (int slot = 0; slot < samples.length; slot++) {
                    fits.scoreCentre(slot, samples[slot]);
                    fits.scoreHarmlessNeighbours(slot, from, to);
                }
            }
        }
    }

    private static int[] batch(int[] samples, int first) {
        return Arrays.copyOfRange(samples, first, Math.min(samples.length, first + BATCH));
    }

    /** The fits round a batch of samples, each in a slot. */
    private final class Fits {
        private final KdTree.Nearest nearest = tree.nearest(NEIGHBOURS + 1);
        private final RobustPlanes planes;
        private final int[][] neighbour;
        private final boolean[] walled;
        private final double[] radius;
        private final double[][] scatter = new double[dimensions][];
        private final double[] score = new double[dimensions];

        Fits(int slots) {
            planes = new RobustPlanes(dimensions, NEIGHBOURS, slots);
            neighbour = new int[slots][NEIGHBOURS];
            walled = new boolean[slots];
            radius = new double[slots];
        }

        void fit(int[] samples) {
            for (int slot = 0; slot < samples.length; slot++) {
                gather(samples[slot], slot);
            }
            planes.fit();
            Arrays.setAll(scatter, planes::scatter);
        }

        /** Close to a wall, a sample may be slowed or turned by it more than any of its neighbours shows. */
        private double byWalls(int sample, int slot) {
            double[] fluid = new double[dimensions];
            Arrays.setAll(fluid, axis -> velocity[axis][sample] + planes.centre(axis)[slot]);
            return bodies.contacts(Columns.row(position, sample)).stream()
                    .mapToDouble(wall -> Vectors.length(Vectors.minus(fluid, wall.velocity()))
                            * Math.pow(Math.max(0, 1 - wall.foot().distance() / radius[slot]), 2)
                            / Chance.SCORE)
                    .max()
                    .orElse(0);
        }

        private void gather(int sample, int slot) {
            radius[slot] = nearest.around(position, sample).farthest();
            double scale = 1 / radius[slot];
            for (int k = 0; k < NEIGHBOURS; k++) {
                int other = nearest.point(k + 1) == sample ? nearest.point(0) : nearest.point(k + 1);
                neighbour[slot][k] = other;
                for (int axis = 0; axis < dimensions; axis++) {
                    planes.offset[axis][k][slot] = (position[axis][other] - position[axis][sample]) * scale;
                    planes.velocity[axis][k][slot] = velocity[axis][other] - velocity[axis][sample];
                }
            }
            walled[slot] = !bodies.isEmpty()
                    && bodies.visible(Columns.row(position, sample), nearest.farthest(), position, nearest.points())
                                    .length
                            < nearest.count();
        }

        /** Fluid behind a wall tells nothing of a sample. */
        void scoreCentre(int slot, int sample) {
            double widening = Math.sqrt(1 + planes.leverage()[slot]);
            double ofWalls = bodies.isEmpty() ? 0 : byWalls(sample, slot);
            for (int axis = 0; axis < dimensions; axis++) {
                scores[axis][sample] =
                        walled[slot] ? 0 : -planes.centre(axis)[slot] / (unit(axis, slot) * widening + ofWalls);
            }
            scored[sample] = true;
        }

        void scoreHarmlessNeighbours(int slot, int from, int to) {
            for (int k = 0; k < NEIGHBOURS && !walled[slot]; k++) {
                int other = neighbour[slot][k];
                if (other >= from && other < to && !scored[other] && squaredScore(k, slot) < HARMLESS) {
                    for (int axis = 0; axis < dimensions; axis++) {
                        scores[axis][other] = score[axis];
                    }
                    scored[other] = true;
                }
            }
        }

        /** Also leaves the score itself. */
        private double squaredScore(int k, int slot) {
            double squared = 0;
            for (int axis = 0; axis < dimensions; axis++) {
                score[axis] = -planes.miss(axis)[k][slot] / unit(axis, slot);
                squared += score[axis] * score[axis];
            }
            return squared;
        }

        private double unit(int axis, int slot) {
            return Math.max(least[axis], scatter[axis][slot]);
        }
    }
}
