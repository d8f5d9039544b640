package org.pathline.field.patch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pathline.geometry.Bodies;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;
import org.pathline.numerics.neighbours.KdTree;
import org.pathline.runtime.Workers;

/** Weighted means, at some points, of what overlapping balls each say there. */
final class Blend {
    // The work on so many points stays in the first-level cache.
    private static final int POINTS_A_TASK = 254;
    private static final int TASKS_A_WAVE = 256;
    // In radii.
    private static final double FARTHEST_STRAY = 1.7;

    private final List<Ball> balls;
    private final Taper taper;
    // In an order that keeps neighbours together.
    private final double[][] points;
    private final int[] givenRow;
    private final Workers workers;
    private final List<Task> tasks = new ArrayList<>();

    Blend(List<Ball> balls, Taper taper, Bodies bodies, double[][] given, Workers workers) {
        this.balls = balls;
        this.taper = taper;
        this.workers = workers;
        givenRow = new int[given[0].length];
        KdTree tree = KdTree.renumbering(given, givenRow, workers);
        points = Columns.select(given, givenRow);
        List<int[]> members = workers.map(balls.size(), i -> balls.get(i).members(points, tree, bodies));
        adoptStrays(members, bodies);
        for (int ball = 0; ball < balls.size(); ball++) {
            int[] rows = members.get(ball);
            for (int from = 0; from < rows.length; from += POINTS_A_TASK) {
                tasks.add(new Task(ball, Arrays.copyOfRange(rows, from, Math.min(rows.length, from + POINTS_A_TASK))));
            }
        }
    }

    /**
     * The balls cover the samples, so a point just beyond the outermost sample may lie in none. The nearest takes it.
     */
    private void adoptStrays(List<int[]> members, Bodies bodies) {
        boolean[] covered = new boolean[points[0].length];
        for (int[] rows : members) {
            for (int row : rows) {
                covered[row] = true;
            }
        }
        int[] strays = Columns.rowsWhere(covered.length, row -> !covered[row]);
        if (strays.length == 0 || balls.isEmpty()) {
            return;
        }
        KdTree.Nearest nearest = new KdTree(
                        Columns.transpose(balls.stream().map(Ball::centre).toArray(double[][]::new)))
                .nearest(bodies.isEmpty() ? 4 : 12);
        Map<Integer, IntStream.Builder> adopted = new HashMap<>();
        for (int stray : strays) {
            nearest.around(points, stray);
            ToDoubleFunction<Integer> radii = rank ->
                    nearest.distance(rank) / balls.get(nearest.point(rank)).radius();
            IntStream.range(0, nearest.count())
                    .filter(rank ->
                            !bodies.blocks(balls.get(nearest.point(rank)).centre(), Columns.row(points, stray)))
                    .boxed()
                    .min(Comparator.comparingDouble(radii))
                    .filter(rank -> radii.applyAsDouble(rank) < FARTHEST_STRAY)
                    .ifPresent(rank -> adopted.computeIfAbsent(nearest.point(rank), ball -> IntStream.builder())
                            .add(stray));
        }
        adopted.forEach((ball, rows) -> members.set(
                ball,
                IntStream.concat(Arrays.stream(members.get(ball)), rows.build()).toArray()));
    }

    /** What one ball says at points of its unit ball, indexed [column][point]. */
    interface Source {
        double[][] at(int ball, double[][] local);
    }

    /**
     * The mean of each column; 0 / 0 leaves NaN where no ball reaches.
     *
     * @param differentiated this many leading columns are followed by their gradients, which get the product rule
     */
    double[][] of(int columns, int differentiated, Source source) {
        int dimensions = points.length;
        // After the columns come the weight and its gradient.
        double[][] sums = Columns.zeros(columns + 1 + (differentiated > 0 ? dimensions : 0), points[0].length);
        for (int from = 0; from < tasks.size(); from += TASKS_A_WAVE) {
            List<Task> wave = tasks.subList(from, Math.min(tasks.size(), from + TASKS_A_WAVE));
            List<double[][]> terms = workers.map(wave.size(), i -> weighted(wave.get(i), differentiated, source));
            // Each column is summed in the order of the balls, so that its rounding never varies.
            workers.forEach(sums.length, column -> {
                for (int i = 0; i < wave.size(); i++) {
                    add(terms.get(i)[column], wave.get(i).rows, sums[column]);
                }
            });
        }
        for (int column = 0; column < columns; column++) {
            int entry = column - differentiated;
            if (entry >= 0 && entry < differentiated * dimensions) {
                double[] weightSlope = Vectors.times(-1, sums[columns + 1 + entry % dimensions]);
                RowOps.addProduct(sums[column], weightSlope, sums[entry / dimensions], weightSlope.length);
            }
            RowOps.divide(sums[column], sums[columns]);
        }
        workers.forEach(
                columns,
                column -> sums[column] = Columns.placed(new double[][] {sums[column]}, givenRow, givenRow.length)[0]);
        return Arrays.copyOf(sums, columns);
    }

    private double[][] weighted(Task task, int differentiated, Source source) {
        Ball ball = balls.get(task.ball);
        double[][] local = ball.local(points, task.rows);
        double[][] values = source.at(task.ball, local);
        int count = task.rows.length;
        double[][] weight = Columns.zeros(differentiated > 0 ? 1 + local.length : 1, count);
        double[] squared = Columns.squaredLengths(local);
        for (int n = 0; n < count; n++) {
            weight[0][n] = taper.weight(squared[n]);
        }
        for (int j = 1; j < weight.length; j++) {
            double[] offset = local[j - 1];
            Arrays.setAll(weight[j], n -> taper.slope(squared[n]) * offset[n] / ball.radius());
        }
        // Backwards, so that the gradients meet their values still unweighted.
        for (int column = values.length - 1; column >= 0; column--) {
            RowOps.multiply(values[column], values[column], weight[0], count);
            int entry = column - differentiated;
            if (entry >= 0 && entry < differentiated * local.length) {
                RowOps.addProduct(
                        values[column], values[entry / local.length], weight[1 + entry % local.length], count);
            }
        }
        return Columns.beside(values, weight);
    }

    private static void add(double[] terms, int[] rows, double[] sums) {
        for (int n = 0; n < rows.length; n++) {
            sums[rows[n]] += terms[n];
        }
    }

    private record Task(int ball, int[] rows) {}
}
