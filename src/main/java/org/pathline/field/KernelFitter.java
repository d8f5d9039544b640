package org.pathline.field;

import org.pathline.numerics.Knob;

/**
 * Fits a patch under a prior, which it adapts to how lively and how fine the flow is there.
 *
 * @param hiddenNoise multiplies the samples' variances in the field's uncertainty, but not in its fit
 */
public record KernelFitter(FieldPrior prior, boolean adaptsLength, double hiddenNoise) implements PatchFitter {
    // The fit hardly changes within this factor, and each change costs a factorisation.
    private static final double TOLERATED = 2;
    private static final int MOST_CHANGES = 4;
    // A patch this much livelier than the prior may hold a finer structure, such as a vortex core.
    private static final double LIVELY = Knob.d("lively", 4);
    private static final double SHORTENING = 0.6;
    private static final double SHORTEST = 0.15;
    // In twice the log likelihood.
    private static final double CONVINCING = Knob.d("convincing", 6);

    @Override
    public KernelField fit(VelocitySamples local, double radius) {
        VelocitySamples samples = prior.weigh(local);
        FlowKernel typical = prior.kernel().inBall(radius);
        Fit best = withLikelyAmplitude(samples, typical);
        while (adaptsLength && best.field.kernel().amplitude() > LIVELY * typical.amplitude() && best.field.kernel().length() > SHORTEST) {
            Fit finer = withLikelyAmplitude(samples, best.field.kernel().shortened(SHORTENING));
            if (finer.cost > best.cost - CONVINCING) {
                break;
            }
            best = finer;
            typical = typical.scaled(0);
        }
        return hiddenNoise == 1 ? best.field : best.field.noisier(hiddenNoise);
    }

    private record Fit(KernelField field, double cost) {}

    private static Fit withLikelyAmplitude(VelocitySamples samples, FlowKernel start) {
        FlowKernel kernel = start;
        for (int change = 0; ; change++) {
            KernelSystem system = new KernelSystem(samples, kernel);
            double factor = system.likelyAmplitudeFactor();
            if (change == MOST_CHANGES || (factor < TOLERATED && factor > 1 / TOLERATED)) {
                return new Fit(system.solve(), system.logDeterminant() + system.misfit());
            }
            kernel = kernel.scaled(factor);
        }
    }
}
