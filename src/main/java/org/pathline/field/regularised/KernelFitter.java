package org.pathline.field.regularised;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.pathline.field.VelocitySamples;
import org.pathline.field.kernel.FlowKernel;
import org.pathline.field.kernel.KernelField;
import org.pathline.field.kernel.KernelSystem;
import org.pathline.field.patch.PatchFitter;
import org.pathline.field.patch.Taper;
import org.pathline.numerics.Chance;
import org.pathline.numerics.Columns;

/**
 * Fits a patch under a prior, which it adapts to how strong and how fine the motion is there.
 *
 *
 * @param hiddenNoise multiplies the samples' variances in the field's uncertainty, but not in its fit
 * @param hiddenLeftOut what that typically multiplies a leave-one-out variance by
 */
public record KernelFitter(FieldPrior prior, Set<Feature> features, double hiddenNoise, double hiddenLeftOut)
        implements PatchFitter {
    // The fit hardly changes within this factor, and each change costs a factorisation.
    private static final double TOLERATED = 5;
    private static final int MOST_CHANGES = 4;
    private static final double SHORTENING = 0.6;
    private static final double SHORTEST = 0.15;

    // Beyond this radius a patch has little weight in the blend.
    private static final double INNER = 0.8;

    // The variance of a wall's velocity, over that of a sample.
    private static final double WALL_NOISE = 1e-3;
    // The error of its velocity along it, if the fluid slides, over the fastest velocity in the patch.
    private static final double SLIDING = 10;

    /** What a fit does besides adapting its amplitude. */
    public enum Feature {
        /** The kernel gets shorter where the flow has finer structures. */
        ADAPTIVE_LENGTH,
        /** The kernel takes the shape of the flow in each patch. */
        STRETCH,
        /** A sample that its neighbours contradict gets less weight. */
        ROBUST,
        /** The field gets the leave-one-out variances that its uncertainty at particles needs. */
        LEAVE_ONE_OUT
    }

    /** Adapts nothing but the amplitude. */
    static KernelFitter plain(FieldPrior prior) {
        return new KernelFitter(prior, EnumSet.of(Feature.LEAVE_ONE_OUT), 1, 1);
    }

    boolean has(Feature feature) {
        return features.contains(feature);
    }

    KernelFitter with(Feature feature, boolean wanted) {
        Set<Feature> changed = EnumSet.allOf(Feature.class);
        changed.removeIf(other -> !(other == feature ? wanted : has(other)));
        return new KernelFitter(prior, changed, hiddenNoise, hiddenLeftOut);
    }

    /** A quicker fitter for a field whose uncertainty is never read. A robust fit needs the variances itself. */
    KernelFitter withoutVariances() {
        return with(Feature.LEAVE_ONE_OUT, has(Feature.ROBUST));
    }

    @Override
    public Taper taper() {
        return Taper.BIWEIGHT;
    }

    @Override
    public KernelField fit(VelocitySamples local, double radius, VelocitySamples walls) {
        return fitSliding(local, radius, walls, new double[local.dimensions()][walls.size()]);
    }

    /** A wall's velocity is nearly exact across it, and has a vast error along it. */
    @Override
    public KernelField fitSliding(VelocitySamples local, double radius, VelocitySamples walls, double[][] normals) {
        double[] squared = Columns.squaredLengths(local.position());
        VelocitySamples weighed = prior.weigh(local.inwards());
        double[][] across = walls.size() == 0 ? normals : Columns.scaled(normals, SLIDING * fastest(walls, weighed));
        VelocitySamples samples = walls.size() == 0
                ? weighed
                : VelocitySamples.join(List.of(nearlyExact(walls, across, weighed), weighed));
        int outer = !has(Feature.LEAVE_ONE_OUT)
                ? samples.size()
                : walls.size()
                        + Math.min(
                                local.size() / 2,
                                Columns.rowsWhere(squared.length, i -> squared[i] > INNER * INNER).length);
        FlowKernel common = prior.kernel().inBall(radius);
        Pilot pilot = Pilot.of(weighed, common, has(Feature.STRETCH));
        FlowKernel typical = common.stretched(pilot.stretch());
        Fit best = withLikelyAmplitude(samples, across, outer, typical.scaled(pilot.amplitudeFactor()));
        double[][] noise = has(Feature.ROBUST)
                ? best.field.noisier(hiddenNoise, hiddenLeftOut).extraNoise(best.field, Chance.OUTLIER)
                : null;
        if (noise != null && Columns.meanSquare(noise) > 0) {
            samples = new VelocitySamples(
                    samples.position(), samples.velocity(), Columns.plus(samples.variance(), 1, noise));
            best = withLikelyAmplitude(samples, across, outer, best.field.kernel());
        }
        // A patch that is far more intense than the prior may hold a finer structure, such as a vortex core.
        boolean shortens =
                has(Feature.ADAPTIVE_LENGTH) && best.field.kernel().amplitude() > TOLERATED * typical.amplitude();
        while (shortens && best.field.kernel().length() > SHORTEST) {
            Fit finer = withLikelyAmplitude(
                    samples, across, outer, best.field.kernel().shortened(SHORTENING));
            shortens = finer.cost < best.cost - Chance.GAIN;
            best = shortens ? finer : best;
        }
        return best.field.noisier(hiddenNoise, hiddenLeftOut);
    }

    private static double fastest(VelocitySamples walls, VelocitySamples measured) {
        return Columns.greatest(
                new double[][] {Columns.lengths(Columns.join(List.of(walls.velocity(), measured.velocity())))})[0];
    }

    private static VelocitySamples nearlyExact(VelocitySamples walls, double[][] across, VelocitySamples measured) {
        double least = WALL_NOISE * Columns.median(measured.variance()[0]);
        double[] along = Columns.squaredLengths(across);
        double[][] variance = Columns.squares(across);
        Arrays.stream(variance)
                .forEach(axis ->
                        Arrays.setAll(axis, wall -> least + walls.variance()[0][wall] + (along[wall] - axis[wall])));
        return new VelocitySamples(walls.position(), walls.velocity(), variance);
    }

    private record Fit(KernelField field, double cost) {}

    private static Fit withLikelyAmplitude(VelocitySamples samples, double[][] across, int outer, FlowKernel start) {
        FlowKernel kernel = start;
        for (int change = 0; ; change++) {
            KernelSystem system = new KernelSystem(samples, kernel, outer, across);
            double factor = system.likelyAmplitudeFactor();
            if (change == MOST_CHANGES || (factor < TOLERATED && factor > 1 / TOLERATED)) {
                return new Fit(
                        outer == samples.size()
                                ? system.solveForSamples()
                                : system.solve().with(system.leaveOneOutVariance()),
                        system.logDeterminant() + system.misfit());
            }
            kernel = kernel.scaled(factor);
        }
    }
}
