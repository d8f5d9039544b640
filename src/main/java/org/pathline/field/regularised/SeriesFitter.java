package org.pathline.field.regularised;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.pathline.field.VelocitySamples;
import org.pathline.field.kernel.FlowKernel;
import org.pathline.field.patch.LocalField;
import org.pathline.field.patch.PatchFitter;
import org.pathline.field.patch.Taper;
import org.pathline.numerics.Columns;
import org.pathline.numerics.PolynomialMoments;
import org.pathline.numerics.RowOps;
import org.pathline.runtime.Lazy;

/**
 * Fits a curl-free kernel's prior in far fewer unknowns where noise hides the fine detail: as the gradient of a
 * polynomial of the lowest degree that the samples need. Any other patch is left to the kernel.
 */
final class SeriesFitter implements PatchFitter {
    // The degrees that are left out may add this much to the weighted squared misses. That is spread over dozens of
    // terms, so the samples could tell little of any.
    private static final double NEGLECTED = 10;
    // An update of the amplitude falls short of the most likely one, so less is tolerated than in the kernel's fit.
    private static final double TOLERATED = 2;
    private static final int MOST_CHANGES = 4;
    // Patches share a projected prior if their radii are within this factor.
    private static final double LENGTH_STEP = 1.15;

    private final KernelFitter kernelFitter;
    private final Map<Long, List<SeriesPrior>> priorsByLength = new ConcurrentHashMap<>();

    SeriesFitter(KernelFitter kernelFitter) {
        this.kernelFitter = kernelFitter;
    }

    @Override
    public Taper taper() {
        return kernelFitter.taper();
    }

    @Override
    public LocalField fit(VelocitySamples local, double radius, VelocitySamples walls) {
        FieldPrior prior = kernelFitter.prior();
        Optional<SeriesField> series = kernelFitter.has(KernelFitter.Feature.ROBUST) || walls.size() > 0
                ? Optional.empty()
                : withLikelyAmplitude(prior.weigh(local), prior.kernel().inBall(radius));
        return series.isPresent() ? series.get() : kernelFitter.fit(local, radius, walls);
    }

    private Optional<SeriesField> withLikelyAmplitude(VelocitySamples samples, FlowKernel kernel) {
        double[][] weights = Columns.filled(samples.dimensions(), samples.size(), 1);
        double weight = 0;
        for (int axis = 0; axis < weights.length; axis++) {
            RowOps.divide(weights[axis], samples.variance()[axis]);
            weight += RowOps.sum(weights[axis]);
        }
        double amplitude = kernel.amplitude();
        int changes = 0;
        for (SeriesPrior prior : priors(kernel, samples.dimensions())) {
            Lazy<PolynomialMoments> moments = new Lazy<>(
                    () -> new PolynomialMoments(samples.position(), weights, samples.velocity(), prior.degree()));
            while (amplitude * weight * prior.remainder() <= NEGLECTED) {
                Optional<SeriesField> field = prior.fit(moments.get(), amplitude);
                if (field.isEmpty()) {
                    return field;
                }
                double factor = prior.amplitudeFactor(field.get(), amplitude, weight);
                if (factor < TOLERATED && (changes >= MOST_CHANGES || factor > 1 / TOLERATED)) {
                    return field;
                }
                amplitude *= factor;
                changes++;
            }
        }
        return Optional.empty();
    }

    /** For a unit amplitude. */
    private List<SeriesPrior> priors(FlowKernel kernel, int dimensions) {
        return priorsByLength.computeIfAbsent(
                Math.round(Math.log(kernel.length()) / Math.log(LENGTH_STEP)),
                step -> SeriesPrior.of(new FlowKernel(kernel.order(), Math.pow(LENGTH_STEP, step), 1, 1), dimensions));
    }
}
