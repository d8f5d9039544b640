package org.pathline.field;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Workers;

/**
 * The partition of unity: local fields blended by Shepard's normalisation of Wendland's C2 function. Points are
 * finite and indexed [axis][point]; far from every patch the result is NaN.
 */
public record PatchField(List<Patch> patches) {
    public static final PatchField EMPTY = new PatchField(List.of());

private static final int SAMPLED_PATCHES = 60;

    public FieldValues evaluate(double[][] points, GradientRule rule, Workers workers) {
        int dimensions = points.length;
        double[][] blended = new Blend(balls(), points, workers).of(dimensions * (1 + dimensions), rule == GradientRule.BLENDED ? dimensions : 0, (i, local) -> {
            FieldValues values = patches.get(i).field().evaluate(local);
            return Columns.beside(values.velocity(), Columns.scaled(values.gradient(), 1 / patches.get(i).ball().radius()));
        });
        return new FieldValues(Arrays.copyOf(blended, dimensions), Arrays.copyOfRange(blended, dimensions, blended.length));
    }

    public double[][] velocity(double[][] points, Workers workers) {
        return blend(LocalField::velocity, points, workers);
    }

    /** The variance of the velocity's error. Overlapping patches share their samples, so their errors do not cancel. */
    public double[][] variance(double[][] points, Workers workers) {
        return blend(LocalField::variance, points, workers);
}

/** A quick {@link #variance} for points that are samples, or lie among them. */
public double[][] varianceAtParticles(double[][] points, Workers workers) {
return blend(LocalField::varianceAtParticles, points, workers);
}

private double[][] blend(BiFunction<LocalField, double[][], double[][]> vector, double[][] points, Workers workers) {
return new Blend(balls(), points, workers).of(points.length, 0, (i, local) -> vector.apply(patches.get(i).field(), local));
}

    /** The expected squared error of the whole gradient tensor, in a sample of the patches. */
public double typicalGradientVariance(Workers workers) {
int[] some = Columns.spread(patches.size(), SAMPLED_PATCHES);
return workers.map(some.length, i -> patches.get(some[i]).field().gradientVariance() / Math.pow(patches.get(some[i]).ball().radius(), 2)).stream().mapToDouble(variance -> variance).average().orElse(Double.NaN);
}

public double typicalRadius() {
return Columns.median(balls().stream().mapToDouble(Ball::radius).toArray());
}

private List<Ball> balls() {
        return patches.stream().map(Patch::ball).toList();
    }
}
