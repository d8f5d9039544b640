package org.pathline.field.regularised;

import java.util.List;
import org.pathline.field.VelocitySamples;
import org.pathline.field.kernel.FlowKernel;
import org.pathline.field.kernel.KernelField;
import org.pathline.field.kernel.KernelSystem;
import org.pathline.field.patch.PatchFitter;
import org.pathline.field.patch.Taper;
import org.pathline.numerics.Columns;

/**
 * Fits a patch under a prior, which it adapts to how lively and how fine the flow is there.
 *
 * @param stretches whether the kernel takes the shape of the flow in each patch
 * @param robust whether a sample that its neighbours contradict gets less weight
 * @param leavesOut whether the field gets the leave-one-out variances that its uncertainty at particles needs
 * @param hiddenNoise multiplies the samples' variances in the field's uncertainty, but not in its fit
 * @param hiddenLeftOut what that typically multiplies a leave-one-out variance by
 */
public record KernelFitter(
        FieldPrior prior,
        boolean adaptsLength,
        boolean stretches,
        boolean robust,
        boolean leavesOut,
        double hiddenNoise,
        double hiddenLeftOut)
        implements PatchFitter {
    // The fit hardly changes within this factor, and each change costs a factorisation.
    private static final double TOLERATED = 5;
    private static final int MOST_CHANGES = 4;
    // A patch this much livelier than the prior may hold a finer structure, such as a vortex core.
    private static final double LIVELY = 8;
    private static final double SHORTENING = 0.6;
    private static final double SHORTEST = 0.15;
    // In twice the log likelihood.
    private static final double CONVINCING = 6;
    // Beyond this radius a patch has little weight in the blend.
    private static final double INNER = 0.8;
    // A sample that the others miss by more standard deviations than this gets less weight.
    private static final double SUSPECT = 6;
    // The variance of a wall's velocity, over that of a sample.
    private static final double WALL_NOISE = 1e-3;

    /** Adapts nothing but the amplitude, and perhaps the shape. */
    static KernelFitter plain(FieldPrior prior, boolean stretches) {
        return new KernelFitter(prior, false, stretches, false, true, 1, 1);
    }

    /** A quicker fitter for a field whose uncertainty is never read. A robust fit needs the variances itself. */
    KernelFitter withoutVariances() {
        return new KernelFitter(prior, adaptsLength, stretches, robust, robust, hiddenNoise, hiddenLeftOut);
    }

    KernelFitter withFixedLength() {
        return new KernelFitter(prior, false, stretches, robust, leavesOut, hiddenNoise, hiddenLeftOut);
    }

    @Override
    public Taper taper() {
        return Taper.BIWEIGHT;
    }

    @Override
    public KernelField fit(VelocitySamples local, double radius, VelocitySamples walls) {
        double[] squared = Columns.squaredLengths(local.position());
        VelocitySamples weighed = prior.weigh(local.inwards());
        VelocitySamples samples =
                walls.size() == 0 ? weighed : VelocitySamples.join(List.of(nearlyExact(walls, weighed), weighed));
        int outer = !leavesOut
                ? samples.size()
                : walls.size()
                        + Math.min(
                                local.size() / 2,
                                Columns.rowsWhere(squared.length, i -> squared[i] > INNER * INNER).length);
        FlowKernel round = prior.kernel().inBall(radius);
        Pilot pilot = Pilot.of(weighed, round, stretches);
        FlowKernel typical = round.stretched(pilot.stretch());
        Fit best = withLikelyAmplitude(samples, outer, typical.scaled(pilot.amplitudeFactor()));
        double[][] noise =
                robust ? best.field.noisier(hiddenNoise, hiddenLeftOut).extraNoise(best.field, SUSPECT) : null;
        if (noise != null && Columns.meanSquare(noise) > 0) {
            samples = new VelocitySamples(
                    samples.position(), samples.velocity(), Columns.plus(samples.variance(), 1, noise));
            best = withLikelyAmplitude(samples, outer, best.field.kernel());
        }
        boolean lively = adaptsLength && best.field.kernel().amplitude() > LIVELY * typical.amplitude();
        while (lively && best.field.kernel().length() > SHORTEST) {
            Fit finer = withLikelyAmplitude(samples, outer, best.field.kernel().shortened(SHORTENING));
            lively = finer.cost < best.cost - CONVINCING;
            best = lively ? finer : best;
        }
        return best.field.noisier(hiddenNoise, hiddenLeftOut);
    }

    private static VelocitySamples nearlyExact(VelocitySamples walls, VelocitySamples measured) {
        return new VelocitySamples(
                walls.position(),
                walls.velocity(),
                Columns.filled(walls.dimensions(), walls.size(), WALL_NOISE * Columns.median(measured.variance()[0])));
    }

    private record Fit(KernelField field, double cost) {}

    private static Fit withLikelyAmplitude(VelocitySamples samples, int outer, FlowKernel start) {
        FlowKernel kernel = start;
        for (int change = 0; ; change++) {
            KernelSystem system = new KernelSystem(samples, kernel, outer);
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
