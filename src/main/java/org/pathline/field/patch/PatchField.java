package org.pathline.field.patch;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.pathline.field.FieldValues;
import org.pathline.field.GradientRule;
import org.pathline.field.VelocityField;
import org.pathline.geometry.Bodies;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;
import org.pathline.runtime.Workers;

/**
 * The partition of unity: local fields blended by Shepard's normalisation of a taper. Points are
 * finite and indexed [axis][point]; far from every patch the result is NaN.
 */
public record PatchField(List<Patch> patches, Taper taper, Bodies bodies) implements VelocityField {

    private static final int SAMPLED_PATCHES = 60;
    // In radii. With the usual overlaps, these cores still cover the samples.
    private static final double CORE = 0.85;

    @Override
    public boolean isEmpty() {
        return patches.isEmpty();
    }

    @Override
    public FieldValues evaluate(double[][] points, GradientRule rule, Workers workers) {
        return FieldValues.of(evaluate(points, rule, false, workers), points.length);
    }

    @Override
    public AtParticles atParticles(double[][] points, GradientRule rule, Workers workers) {
        double[][] table = evaluate(points, rule, true, workers);
        return new AtParticles(
                FieldValues.of(table, points.length),
                Arrays.copyOfRange(table, table.length - points.length, table.length));
    }

    private double[][] evaluate(double[][] points, GradientRule rule, boolean withVariance, Workers workers) {
        int dimensions = points.length;
        int columns = dimensions * (dimensions + (withVariance ? 2 : 1));
        return blend(points, workers).of(columns, rule == GradientRule.BLENDED ? dimensions : 0, (i, local) -> {
            Patch patch = patches.get(i);
            FieldValues values = patch.field().evaluate(local);
            for (double[] entry : values.gradient()) {
                RowOps.scale(entry, 1 / patch.ball().radius(), 0, entry.length);
            }
            return Columns.beside(
                    values.velocity(),
                    values.gradient(),
                    withVariance ? patch.field().varianceAtParticles(local, taper.weighsRim()) : new double[0][]);
        });
    }

    @Override
    public double[][] velocity(double[][] points, Workers workers) {
        return blend(LocalField::velocity, points, workers);
    }

    /** Overlapping patches share their samples, so their errors do not cancel. */
    @Override
    public double[][] variance(double[][] points, Workers workers) {
        return blend(LocalField::variance, points, workers);
    }

    private double[][] blend(
            BiFunction<LocalField, double[][], double[][]> vector, double[][] points, Workers workers) {
        return blend(points, workers)
                .of(points.length, 0, (i, local) -> vector.apply(patches.get(i).field(), local));
    }

    Blend blend(double[][] points, Workers workers) {
        return new Blend(balls(), taper, bodies, points, workers);
    }

    /** The weighted mean of the patches' own Laplacians. Near its rim a patch's is poor, and is left out. */
    @Override
    public double[][] laplacian(double[][] points, Workers workers) {
        List<Ball> cores = balls().stream()
                .map(ball -> new Ball(ball.centre(), CORE * ball.radius()))
                .toList();
        return new Blend(cores, taper, bodies, points, workers)
                .of(
                        points.length,
                        0,
                        (i, local) -> Columns.scaled(
                                patches.get(i).field().laplacian(Columns.scaled(local, CORE)),
                                Math.pow(patches.get(i).ball().radius(), -2)));
    }

    /** The patch whose centre is the fewest radii from a point that it can see. */
    int nearestPatch(double[] point) {
        List<Ball> balls = balls();
        return IntStream.range(0, balls.size())
                .filter(i -> !bodies.blocks(balls.get(i).centre(), point))
                .boxed()
                .min(Comparator.comparingDouble(
                        i -> Vectors.length(Vectors.minus(point, balls.get(i).centre()))
                                / balls.get(i).radius()))
                .orElseThrow();
    }

    /** The mean over a sample of the patches. */
    @Override
    public double typicalGradientVariance(Workers workers) {
        int[] some = Columns.spread(patches.size(), SAMPLED_PATCHES);
        return workers
                .map(
                        some.length,
                        i -> patches.get(some[i]).field().gradientVariance()
                                / Math.pow(patches.get(some[i]).ball().radius(), 2))
                .stream()
                .mapToDouble(variance -> variance)
                .average()
                .orElse(Double.NaN);
    }

    @Override
    public double typicalRadius() {
        return Columns.median(balls().stream().mapToDouble(Ball::radius).toArray());
    }

    @Override
    public PatchField compact() {
        return new PatchField(
                patches.stream()
                        .map(patch -> new Patch(patch.ball(), patch.field().compact()))
                        .toList(),
                taper,
                bodies);
    }

    private List<Ball> balls() {
        return patches.stream().map(Patch::ball).toList();
    }
}
