package org.pathline.field.kernel;

import java.util.stream.IntStream;
import org.pathline.field.FieldValues;
import org.pathline.field.Precision;
import org.pathline.field.VelocitySamples;
import org.pathline.field.patch.LocalField;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.neighbours.KdTree;

/**
 * A constant plus one column of a {@link FlowKernel} at each centre.
 *
 * @param centres indexed [axis][centre], as are the weights and the noise
 * @param noise the variance of the sample at each centre
 * @param leftOut the field's variance at each of the last, inner centres, were the sample there left out
 * @param atCentres the field's velocity at the centres, if the fit has kept it; or else no columns
 */
public record KernelField(
        FlowKernel kernel,
        double[][] centres,
        double[][] weights,
        double[] constant,
        double[][] noise,
        double[][] leftOut,
        double[][] atCentres)
        implements LocalField {
    private static final int INNER_SAMPLES = 40;
    // What a field may lose to be saved in less room, over its variation across the patch.
    private static final double ROUNDING = 2e-4;

    /** A field that sums its kernels wherever it is read. */
    public KernelField(
            FlowKernel kernel,
            double[][] centres,
            double[][] weights,
            double[] constant,
            double[][] noise,
            double[][] leftOut) {
        this(kernel, centres, weights, constant, noise, leftOut, new double[0][]);
    }

    @Override
    public double[][] variance(double[][] points) {
        requireNear(points);
        return posterior().variance(points);
    }

    /** Any other particle lies about as far from the samples as a sample lies from the rest. */
    @Override
    public double[][] varianceAtParticles(double[][] points, boolean withRim) {
        int outer = outer();
        double[][] variance = Columns.zeros(points.length, points[0].length);
        int[] samples = SamePlaces.among(centres, withRim ? 0 : outer, points);
        for (int point = 0; point < samples.length; point++) {
            int own = samples[point];
            int inner = own >= outer ? own : nearestInner(points, point);
            for (int axis = 0; axis < points.length; axis++) {
                double without = leftOut[axis][inner - outer];
                variance[axis][point] = own < 0 ? without : without * noise[axis][own] / (without + noise[axis][own]);
            }
        }
        return variance;
    }

    @Override
    public double gradientVariance() {
        KdTree.Nearest inner = new KdTree(centres).nearest(INNER_SAMPLES).around(new double[centres.length]);
        return posterior().gradientVariance(Columns.select(centres, inner.points()));
    }

    public KernelField with(double[][] newLeftOut) {
        return new KernelField(kernel, centres, weights, constant, noise, newLeftOut);
    }

    KernelField knowing(double[][] velocityAtCentres) {
        return new KernelField(kernel, centres, weights, constant, noise, leftOut, velocityAtCentres);
    }

    /** Large weights that cancel need more bytes. A fit without leave-one-out variances is never asked for any. */
    @Override
    public KernelField compact() {
        RadialTerm own = profile().isotropic();
        double variation = Math.sqrt(Math.abs(own.at(0) - own.at(1)));
        double terms = Math.max(Math.abs(own.at(0)), Math.abs(own.at(1)))
                * Math.sqrt(RowOps.sum(Columns.squaredLengths(stretch().grown(weights))));
        int bytes = Precision.bytesFor(ROUNDING * variation / terms);
        return new KernelField(
                kernel,
                Precision.cut(centres, bytes),
                Precision.cut(weights, bytes),
                constant,
                leftOut[0].length == 0
                        ? Columns.zeros(noise.length, noise[0].length)
                        : Precision.cut(noise, Precision.ROUGH),
                Precision.cut(leftOut, Precision.ROUGH));
    }

    /** The same field, whose samples are known to be noisier than the fit took them for. */
    public KernelField noisier(double factor, double leftOutFactor) {
        return factor == 1 && leftOutFactor == 1
                ? this
                : new KernelField(
                        kernel,
                        centres,
                        weights,
                        constant,
                        Columns.scaled(noise, factor),
                        Columns.scaled(leftOut, leftOutFactor));
    }

    /**
     * The squared miss at each inner sample that the others miss by more than a score, and 0 at the rest.
     *
     * @param fitted this field with the variances that its weights were solved for
     */
    public double[][] extraNoise(KernelField fitted, double score) {
        double[][] extra = Columns.zeros(noise.length, noise[0].length);
        int outer = outer();
        for (int n = outer; n < noise[0].length; n++) {
            double squaredScore = 0;
            double squaredMiss = 0;
            for (int axis = 0; axis < noise.length; axis++) {
                // A weight is the miss over its variance.
                double miss = weights[axis][n] * (fitted.leftOut[axis][n - outer] + fitted.noise[axis][n]);
                squaredScore += miss * miss / (leftOut[axis][n - outer] + noise[axis][n]);
                squaredMiss += miss * miss;
            }
            for (int axis = 0; axis < noise.length && squaredScore > score * score; axis++) {
                extra[axis][n] = squaredMiss / noise.length;
            }
        }
        return extra;
    }

    /** The kernel must be round and curl-free. */
    @Override
    public double[][] withPotential(double[][] points) {
        double[][] sums = sum(points).withPotential(profile());
        RowOps.addCombination(sums[points.length], constant, points, 0, points.length, 0, points[0].length);
        return withConstant(sums);
    }

    /** The median factor on the leave-one-out variances, were the samples noisier by a factor. */
    public double leftOutGrowth(double factor) {
        double[] grown = Columns.flatten(
                new KernelSystem(new VelocitySamples(centres, weights, Columns.scaled(noise, factor)), kernel, outer())
                        .leaveOneOutVariance());
        double[] own = Columns.flatten(leftOut);
        return Columns.median(IntStream.range(0, own.length)
                .mapToDouble(i -> own[i] > 0 ? grown[i] / own[i] : 1)
                .toArray());
    }

    /** The trace of the hat matrix over the number of values, at the inner samples. */
    public double keptShare() {
        int outer = outer();
        return IntStream.range(0, noise.length)
                .boxed()
                .flatMapToDouble(axis -> IntStream.range(0, leftOut[axis].length)
                        .mapToDouble(n -> leftOut[axis][n] / (leftOut[axis][n] + noise[axis][outer + n])))
                .average()
                .orElseThrow();
    }

    private int outer() {
        return centres[0].length - leftOut[0].length;
    }

    private int nearestInner(double[][] points, int point) {
        int nearest = outer();
        double least = Double.POSITIVE_INFINITY;
        int last = points.length - 1;
        for (int n = nearest; n < centres[0].length; n++) {
            double x = centres[0][n] - points[0][point];
            double y = centres[1][n] - points[1][point];
            double z = last == 2 ? centres[last][n] - points[last][point] : 0;
            if (x * x + y * y + z * z < least) {
                least = x * x + y * y + z * z;
                nearest = n;
            }
        }
        return nearest;
    }

    private Posterior posterior() {
        // Variances do not depend on the velocities, so any will do.
        return new Posterior(new KernelSystem(new VelocitySamples(centres, weights, noise), kernel));
    }

    @Override
    public double[][] velocity(double[][] points) {
        int count = points[0].length;
        // Of many more points than centres, few are worth looking up.
        if (atCentres.length == 0 || count > 2 * centres[0].length) {
            return summedVelocity(points);
        }
        int[] own = SamePlaces.among(centres, 0, points);
        int[] others = Columns.rowsWhere(count, point -> own[point] < 0);
        if (others.length == count) {
            return summedVelocity(points);
        }
        for (int other : others) {
            own[other] = 0;
        }
        double[][] velocity = Columns.select(atCentres, own);
        if (others.length > 0) {
            Columns.scatter(summedVelocity(Columns.select(points, others)), others, velocity);
        }
        return velocity;
    }

    private double[][] summedVelocity(double[][] points) {
        return withConstant(sum(points).vectors(profile()));
    }

    @Override
    public double[][] laplacian(double[][] points) {
        requireNear(points);
        KernelLaplacian sum = KernelLoops.FASTEST.laplacian(
                profile(), stretch(), stretch().shrunk(centres), stretch().grown(weights));
        return stretch().grown(sum.at(stretch().shrunk(points)));
    }

    @Override
    public FieldValues evaluate(double[][] points) {
        FieldValues sums = sum(points).withGradient(profile());
        return new FieldValues(withConstant(sums.velocity()), sums.gradient());
    }

    private KernelSum sum(double[][] points) {
        requireNear(points);
        return KernelLoops.FASTEST.sum(stretch(), centres, weights, points);
    }

    /** The kernel's quick powers would be wrong, and not visibly so, much farther out. */
    private static void requireNear(double[][] points) {
        for (double squared : Columns.squaredLengths(points)) {
            if (squared > FARTHEST * FARTHEST) {
                throw new IllegalArgumentException("A patch is read " + Math.sqrt(squared) + " radii from its centre");
            }
        }
    }

    private Stretch stretch() {
        return kernel.stretch();
    }

    private KernelProfile profile() {
        return KernelProfile.of(kernel, centres.length);
    }

    private double[][] withConstant(double[][] velocity) {
        for (int i = 0; i < constant.length; i++) {
            for (int point = 0; point < velocity[i].length; point++) {
                velocity[i][point] += constant[i];
            }
        }
        return velocity;
    }
}
