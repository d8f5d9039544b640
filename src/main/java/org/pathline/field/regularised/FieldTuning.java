package org.pathline.field.regularised;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.pathline.field.FrameSamples;
import org.pathline.field.Spacing;
import org.pathline.field.kernel.FlowKernel;
import org.pathline.field.kernel.KernelField;
import org.pathline.field.kernel.Stretch;
import org.pathline.field.patch.PatchLayout;
import org.pathline.numerics.Chance;
import org.pathline.numerics.Columns;
import org.pathline.runtime.Workers;

/** Chooses the regularised fit for some frames' samples: the kernel, the noise, and how many samples a cell merges. */
public final class FieldTuning {
    private static final int[] ORDERS = {0, 8};
    static final int SMALL_PATCH = 50;
    private static final int LARGE_PATCH = 170;
    private static final double LEAST_OVERLAP = 0.2;
    private static final double OVERSHOOT = 1.5;
    // A fit that keeps less of its data than this is mostly averaging noise, and gains from seeing farther.
    private static final double ENOUGH_KEPT = 0.2;

    // A kernel this much less likely than another, before both are refined, will not catch up.
    private static final double HOPELESS = 4 * Chance.GAIN;
    // Of the squared gradient.
    private static final double SLIGHT = 1e-3;
    // A lesser one is left to each patch.
    private static final double NOTABLE_STRETCH = 1.5;

    // A field that averages this many samples for each value that it keeps is far less noisy than a track.
    private static final double AVERAGING = 4;

    private final FieldOverrides given;
    private final Workers workers;
    private final List<FrameSamples> merged;
    private final double cell;
    private final double samplesACell;
    private final PriorTuning tuning;
    private final List<PriorTuning.Fit> fits;
    private final PriorTuning.Fit fit;
    private final double keptShare;
    private final boolean stretches;

    /** Some frames' samples, merged in cells of one size. */
    private record Merged(List<FrameSamples> frames, double cell, double samplesACell) {
        static Merged of(List<FrameSamples> frames, double cell, FieldOverrides given, Workers workers) {
            List<FrameSamples> means = workers.map(
                    frames.size(), i -> frames.get(i).with(new Cells(frames.get(i), cell, given.shape()).means()));
            return new Merged(means, cell, meanSize(frames) / meanSize(means));
        }
    }

    /** Without starts, it tries each order of kernel from a first guess. */
    private FieldTuning(Merged samples, int patches, List<FieldPrior> starts, FieldOverrides given, Workers workers) {
        this.given = given;
        this.workers = workers;
        cell = samples.cell;
        merged = samples.frames;
        samplesACell = samples.samplesACell;
        tuning = new PriorTuning(merged, patches, given, workers);
        List<FieldPrior> candidates = starts.isEmpty()
                ? Arrays.stream(ORDERS).mapToObj(tuning::firstGuess).toList()
                : promising(starts);
        fits = workers.map(candidates.size(), i -> tuning.mostLikely(candidates.get(i), given.kind() == FieldKind.ANY));
        fit = Collections.min(fits, Comparator.comparingDouble(PriorTuning.Fit::cost));
        keptShare = tuning.typical(fit.prior(), KernelField::keptShare);
        stretches = false;
    }

    /** For stretched kernels. They keep fewer values for the same detail, so the round ones' share stays in force. */
    private FieldTuning(FieldTuning before, Merged samples, PriorTuning stretched) {
        given = before.given;
        workers = before.workers;
        cell = samples.cell;
        merged = samples.frames;
        samplesACell = samples.samplesACell;
        tuning = stretched;
        fit = tuning.mostLikely(before.fit.prior(), given.kind() == FieldKind.ANY);
        fits = List.of(fit);
        keptShare = before.keptShare;
        stretches = true;
    }

    /** The same fit with kernels that take the shape of the flow, if those clearly predict it better. */
    public FieldTuning stretchedIfBetter() {
        PriorTuning trial = PriorTuning.stretched(merged, fit.prior(), given, workers);
        return trial.gainOfStretching(fit.prior()) > Chance.GAIN
                ? new FieldTuning(this, new Merged(merged, cell, samplesACell), trial)
                : this;
    }

    private static FieldTuning rough(List<FrameSamples> frames, double cell, FieldOverrides given, Workers workers) {
        return new FieldTuning(
                Merged.of(frames, cell, given, workers), PriorTuning.FEW_PATCHES, List.of(), given, workers);
    }

    private FieldTuning refined() {
        return continuedOn(new Merged(merged, cell, samplesACell), PriorTuning.PATCHES);
    }

    private FieldTuning continuedOn(Merged samples, int patches) {
        return new FieldTuning(
                samples, patches, fits.stream().map(PriorTuning.Fit::prior).toList(), given, workers);
    }

    private List<FieldPrior> promising(List<FieldPrior> starts) {
        List<PriorTuning.Fit> tried = starts.stream().map(tuning::atLikelyScale).toList();
        double best = tried.stream().mapToDouble(PriorTuning.Fit::cost).min().orElseThrow();
        return tried.stream()
                .filter(one -> !(one.cost() > best + HOPELESS))
                .map(PriorTuning.Fit::prior)
                .toList();
    }

    /**
     * Merges samples until the fit no longer has far more of them than it can use.
     *
     * @param pooled how many frames each set of samples comes from; those pooled along a track repeat each other
     */
    public static FieldTuning of(List<FrameSamples> frames, double pooled, FieldOverrides given, Workers workers) {
        return roughlyCoarsened(frames, pooled, given, workers).refined();
    }

    private static FieldTuning roughlyCoarsened(
            List<FrameSamples> frames, double pooled, FieldOverrides given, Workers workers) {
        FieldTuning first =
                rough(frames, given.cell().orElseGet(() -> finestCell(frames, pooled, given)), given, workers);
        return (given.stretch().isPresent() ? first : first.inShapeOfFlow(frames, pooled)).coarsened(frames);
    }

    /**
     * With the stretch that the whole flow has. The search starts from the shape of the seeding as well, because a
     * round kernel takes the profile across a thin volume for noise.
     */
    private FieldTuning inShapeOfFlow(List<FrameSamples> frames, double pooled) {
        FieldTuning best = betterWith(tuning.roundingSeeding()).orElse(this);
        for (Optional<FieldTuning> next = Optional.of(best);
                next.isPresent();
                next = best.betterWith(best.tuning.following(best.fit.prior()))) {
            best = next.get();
        }
        return best == this || cell == 0 ? best : roughlyCoarsened(frames, pooled, best.given, workers);
    }

    /** Only the first step away from a round kernel needs clear evidence. */
    private Optional<FieldTuning> betterWith(Stretch stretch) {

        if (stretch.ratioTo(kernel().stretch()) < NOTABLE_STRETCH) {
            return Optional.empty();
        }
        FieldTuning other = new FieldTuning(
                new Merged(merged, cell, samplesACell),
                PriorTuning.FEW_PATCHES,
                List.of(),
                given.with(stretch),
                workers);

        return Optional.of(other)
                .filter(tried ->
                        tried.fit.cost() < fit.cost() - (given.stretch().isEmpty() ? Chance.GAIN : 0));
    }

    private static double finestCell(List<FrameSamples> frames, double pooled, FieldOverrides given) {
        return pooled > 1
                ? Spacing.ofPooled(Cells.evened(frames.get(frames.size() / 2).position(), given.shape()), pooled)
                : 0;
    }

    private FieldTuning coarsened(List<FrameSamples> frames) {
        // A gradient has fewer degrees of freedom, so it keeps less of the same samples.
        double enough = given.kind() == FieldKind.CURL_FREE ? ENOUGH_KEPT / 2 : ENOUGH_KEPT;
        FieldTuning tuned = this;
        while (given.cell().isEmpty() && tuned.keptShare < enough) {
            double fewer = Math.min(
                    Math.min(8, Math.max(2, OVERSHOOT * enough / tuned.keptShare)),
                    meanSize(tuned.merged) / LARGE_PATCH);
            if (fewer < OVERSHOOT) {
                break;
            }
            double side = tuned.spacing() * Math.pow(fewer, 1.0 / dimensions());
            tuned = tuned.continuedOn(Merged.of(frames, side, given, workers), PriorTuning.FEW_PATCHES);
        }
        return tuned;
    }

    /**
     * The same kind of fit, for samples that have assimilated a field. They scatter less, but partly because they now
     * share that field's error, which the uncertainty must still show.
     */
    public RegularisedFitter fitterForAssimilated(FrameSamples samples) {
        FieldTuning again = adaptedTo(samples);
        return again.fitter(Math.max(1, Math.pow(noise() / again.noise(), 2)));
    }

    /**
     * The multiple of a second, smooth field at each sample that, when added, makes the samples most likely; 0
     * unless the evidence for it is clear.
     */
    public double likelyMultiple(FrameSamples frame, UnaryOperator<double[][]> other) {
        Cells cells = new Cells(frame, cell, given.shape());
        PriorTuning patches = new PriorTuning(List.of(frame.with(cells.means())), PriorTuning.PATCHES, given, workers);
        int[] held = patches.heldRows();
        double[][] means = cells.meansOf(other, held);
        double unit = Math.sqrt(
                Columns.spreadOf(frame.samples().velocity()) / Columns.meanSquare(Columns.select(means, held)));
        if (!(unit > 0 && Double.isFinite(unit))) {
            return 0;
        }
        // The misfit is a parabola in the multiple.
        List<double[]> misfit = DoubleStream.of(-unit, 0, unit)
                .mapToObj(multiple ->
                        patches.misfits(fit.prior(), Columns.plus(cells.means().velocity(), multiple, means)))
                .toList();
        double slope = 0;
        double curvature = 0;
        for (int patch = 0; patch < misfit.get(1).length; patch++) {
            slope += (misfit.get(2)[patch] - misfit.get(0)[patch]) / misfit.get(1)[patch] / 2;
            curvature += (misfit.get(2)[patch] + misfit.get(0)[patch]) / misfit.get(1)[patch] - 2;
        }
        double gain = slope * slope / (2 * curvature) * patches.values() / misfit.get(1).length;
        // A field that is constant in each patch changes no misfit, and leaves only rounding errors here.
        return gain > Chance.GAIN && curvature > 1e-9 ? -unit * slope / curvature : 0;
    }

    /**
     * How much of the large-scale field a curl-free fit cannot follow, but a free one can.
     *
     * @param removed the mean square of a gradient that was taken off the samples
     */
    public double rotationalShare(double removed) {
        double side = spacing() * Math.pow(meanSize(merged) / LARGE_PATCH, 1.0 / dimensions());
        FieldTuning coarse =
                side > spacing() ? rough(merged, side, given, workers).refined() : this;
        return coarse.tuning.disagreement(
                coarse.fit.prior(),
                coarse.tuning.mostLikely(coarse.fit.prior(), true).prior(),
                removed);
    }

    /** For a field that only carries its own samples along their paths: in smaller patches, unless it averages. */
    public RegularisedFitter carryingFitter() {
        return averagesMany() ? fitter().withoutVariances() : fitter().carrying();
    }

    public RegularisedFitter fitter() {
        return fitter(1);
    }

    private RegularisedFitter fitter(double hiddenNoise) {
        FieldPrior prior = fit.prior();
        double factor = Math.pow(noise() / likelyNoise(), 2);
        KernelFitter fitter = new KernelFitter(
                        new FieldPrior(prior.kernel(), factor * prior.noiseFactor(), factor * prior.nugget()),
                        EnumSet.of(KernelFitter.Feature.LEAVE_ONE_OUT),
                        hiddenNoise,
                        hiddenNoise == 1 ? 1 : tuning.typical(prior, field -> field.leftOutGrowth(hiddenNoise)))
                // A shorter kernel costs a pressure several fits a patch, and gains it nothing.
                .with(
                        KernelFitter.Feature.ADAPTIVE_LENGTH,
                        given.length().isEmpty() && given.kind() != FieldKind.CURL_FREE)
                .with(KernelFitter.Feature.STRETCH, stretches)
                .with(KernelFitter.Feature.ROBUST, given.contaminated());
        // The less a fit smooths, the more its patches differ, and the more their overlap gains.
        return new RegularisedFitter(
                new PatchLayout(
                        given.patchSamples().orElseGet(this::patchSamples),
                        given.overlap().orElse(LEAST_OVERLAP + keptShare / 8)),
                fitter,
                cell,
                false);
    }

    /** A fit that mostly averages noise gains from seeing far. A rough flow keeps its stretched shape only nearby. */
    private int patchSamples() {
        if (averagesMany()) {
            return LARGE_PATCH;
        }
        // It takes more samples to outvote an outlier.
        return stretches && kernel().order() == 0 && !given.contaminated() ? SMALL_PATCH : 2 * SMALL_PATCH;
    }

    public boolean stretches() {
        return stretches;
    }

    public FlowKernel kernel() {
        return fit.prior().kernel();
    }

    /** The standard deviation of the error that the fit allows a typical sample, or cell. */
    public double noise() {
        return given.noise().orElse(likelyNoise());
    }

    /** The most likely multiple of the variances that the samples state. */
    public double noiseFactor() {
        return fit.prior().noiseFactor();
    }

    /** How many samples the fit averages for each value that it keeps. */
    public double averaging() {
        return samplesACell / keptShare;
    }

    /** The expected squared error of the fitted velocity. */
    public double typicalVariance() {
        return tuning.typical(fit.prior(), field -> Columns.finiteMean(Columns.flatten(field.leftOut())))
                * dimensions();
    }

    public double keptShare() {
        return keptShare;
    }

    public boolean averagesMany() {
        return averaging() > AVERAGING;
    }

    /** The same kind of fit, tuned again for other samples. */
    public FieldTuning adaptedTo(FrameSamples samples) {
        Merged others = Merged.of(List.of(samples), cell, given, workers);
        return stretches
                ? new FieldTuning(this, others, PriorTuning.stretched(others.frames, fit.prior(), given, workers))
                : new FieldTuning(others, PriorTuning.PATCHES, List.of(fit.prior()), given, workers);
    }

    /** The wavelength above which there are as many Fourier modes as the fit has degrees of freedom. */
    public double resolvedWavelength() {
        int dimensions = dimensions();
        double polarisations = given.kind() == FieldKind.DIVERGENCE_FREE ? dimensions - 1 : dimensions;
        double modeDensity = Math.min(1.5, keptShare * dimensions / polarisations) / Math.pow(spacing(), dimensions);
        return Math.pow(Spacing.unitBallVolume(dimensions) / modeDensity, 1.0 / dimensions);
    }

    /**
     * Whether the samples clearly prefer a field with a curl-free part, and that part diverges as such fields do.
     * Potential flow prefers one too, but does not diverge.
     */
    public boolean looksCompressible() {
        PriorTuning.Fit free = tuning.mostLikely(fit.prior(), true);
        double curlFree = free.prior().kernel().compressibility();
        double expected = curlFree / (curlFree + (dimensions() - 1) * (1 - curlFree));
        return fit.cost() - free.cost() > Chance.GAIN
                && tuning.divergingShare(free.prior()) > Math.max(SLIGHT, expected / 4);
    }

    private int dimensions() {
        return merged.get(0).samples().dimensions();
    }

    private double likelyNoise() {
        return Math.sqrt(tuning.typicalNoise(fit.prior()));
    }

    private double spacing() {
        return Math.max(
                cell,
                Columns.median(merged.stream()
                        .mapToDouble(samples -> Spacing.of(Cells.evened(samples.position(), given.shape())))
                        .toArray()));
    }

    private static double meanSize(List<FrameSamples> frames) {
        return frames.stream().mapToInt(FrameSamples::size).average().orElseThrow();
    }
}
