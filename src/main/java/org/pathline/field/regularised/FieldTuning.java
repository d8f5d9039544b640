package org.pathline.field.regularised;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.pathline.field.FrameSamples;
import org.pathline.field.Spacing;
import org.pathline.field.kernel.FlowKernel;
import org.pathline.field.kernel.KernelField;
import org.pathline.field.patch.PatchLayout;
import org.pathline.numerics.Columns;
import org.pathline.runtime.Workers;

/** Chooses the regularised fit for some frames' samples: the kernel, the noise, and how many samples a cell merges. */
public final class FieldTuning {
    private static final int[] ORDERS = {0, 8};
    private static final double NEARLY_ALL_KEPT = 0.75;
    private static final double OVERSHOOT = 1.5;
    // A fit that keeps less of its data than this is mostly averaging noise, and gains from seeing farther.
    private static final double ENOUGH_KEPT = 0.2;
    // A gradient has fewer degrees of freedom, so it keeps less of the same samples.
    private static final double ENOUGH_KEPT_OF_A_GRADIENT = 0.1;
    // In twice the log likelihood.
    private static final double CLEAR_GAIN = 20;
    // A kernel this much less likely than another, before both are refined, will not catch up.
    private static final double HOPELESS = 60;
    private static final double SLIGHT = 0.01;
    // A field that averages this many samples for each value that it keeps is far less noisy than a track.
    private static final double AVERAGING = 4;
    private static final int COARSE_CELLS = 300;
    private static final int FEWEST_CELLS = 300;
    private static final int MOST_COARSENINGS = 5;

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
        static Merged of(List<FrameSamples> frames, double cell, Workers workers) {
            List<FrameSamples> means =
                    workers.map(frames.size(), i -> frames.get(i).with(new Cells(frames.get(i), cell).means()));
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
        return trial.gainOfStretching(fit.prior()) > CLEAR_GAIN
                ? new FieldTuning(this, new Merged(merged, cell, samplesACell), trial)
                : this;
    }

    private static FieldTuning rough(List<FrameSamples> frames, double cell, FieldOverrides given, Workers workers) {
        return new FieldTuning(Merged.of(frames, cell, workers), PriorTuning.FEW_PATCHES, List.of(), given, workers);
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

    /**
     * The same for pooled samples whose errors repeat along a track, which would pass for fine structure. The cells
     * and the kernel start from those of a part whose errors are independent.
     */
    public static FieldTuning of(
            List<FrameSamples> frames,
            List<FrameSamples> part,
            double pooledInPart,
            FieldOverrides given,
            Workers workers) {
        FieldTuning start = roughlyCoarsened(part, pooledInPart, given, workers);
        double pooled = pooledInPart * meanSize(frames) / meanSize(part);
        double cell = given.cell().orElseGet(() -> Math.max(start.cell, finestCell(frames, pooled)));
        return start.continuedOn(Merged.of(frames, cell, workers), PriorTuning.FEW_PATCHES)
                .coarsened(frames)
                .refined();
    }

    private static FieldTuning roughlyCoarsened(
            List<FrameSamples> frames, double pooled, FieldOverrides given, Workers workers) {
        return rough(frames, given.cell().orElseGet(() -> finestCell(frames, pooled)), given, workers)
                .coarsened(frames);
    }

    private static double finestCell(List<FrameSamples> frames, double pooled) {
        return pooled > 1 ? Spacing.ofPooled(frames.get(frames.size() / 2).position(), pooled) : 0;
    }

    private FieldTuning coarsened(List<FrameSamples> frames) {
        double enough = given.kind() == FieldKind.CURL_FREE ? ENOUGH_KEPT_OF_A_GRADIENT : ENOUGH_KEPT;
        FieldTuning tuned = this;
        for (int step = 0; step < MOST_COARSENINGS && given.cell().isEmpty() && tuned.keptShare < enough; step++) {
            double fewer = Math.min(
                    Math.min(8, Math.max(2, OVERSHOOT * enough / tuned.keptShare)),
                    meanSize(tuned.merged) / FEWEST_CELLS);
            if (fewer < 1.5) {
                break;
            }
            double side = tuned.spacing() * Math.pow(fewer, 1.0 / dimensions());
            tuned = tuned.continuedOn(Merged.of(frames, side, workers), PriorTuning.FEW_PATCHES);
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
        Cells cells = new Cells(frame, cell);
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
        return gain > CLEAR_GAIN && curvature > 1e-9 ? -unit * slope / curvature : 0;
    }

    /** How much of the large-scale variation a curl-free fit cannot follow, but a free one can. */
    public double rotationalShare() {
        double side = spacing() * Math.pow(meanSize(merged) / COARSE_CELLS, 1.0 / dimensions());
        FieldTuning coarse =
                side > spacing() ? rough(merged, side, given, workers).refined() : this;
        return coarse.tuning.disagreement(
                coarse.fit.prior(),
                coarse.tuning.mostLikely(coarse.fit.prior(), true).prior());
    }

    /** Smaller patches, for a gradient that is only integrated to a pressure. */
    public RegularisedFitter quickFitter() {
        return fitter().quick(PatchSize.QUICK);
    }

    /** For a field that only carries its own samples along their paths: in smaller patches, unless it averages. */
    public RegularisedFitter carryingFitter() {
        if (averagesMany()) {
            return fitter().withoutVariances();
        }
        // This field also corrects merged cells. And a robust fit tests only its inner samples, which must cover all.
        return fitter().quick(cell > 0 || given.contaminated() ? PatchSize.QUICK : PatchSize.CARRYING);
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
        PatchSize size = patchSize();
        PatchLayout layout = new PatchLayout(
                given.patchSamples().orElse(size.samples), given.overlap().orElse(size.overlap));
        return new RegularisedFitter(layout, fitter, cell, false);
    }

    private PatchSize patchSize() {
        if (averagesMany()) {
            return PatchSize.AVERAGING;
        }
        boolean undersampled = keptShare > NEARLY_ALL_KEPT;
        // It takes more samples to outvote an outlier.
        if (stretches && kernel().order() == 0 && !given.contaminated()) {
            return undersampled ? PatchSize.UNDERSAMPLED_STRETCHED : PatchSize.STRETCHED;
        }
        return undersampled ? PatchSize.UNDERSAMPLED : PatchSize.USUAL;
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

    public boolean averagesMany() {
        return averaging() > AVERAGING;
    }

    /** The same kind of fit, tuned again for other samples. */
    public FieldTuning adaptedTo(FrameSamples samples) {
        Merged others = Merged.of(List.of(samples), cell, workers);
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

    /** Whether the samples clearly prefer a field with a curl-free part. */
    public boolean looksCompressible() {
        PriorTuning.Fit free = tuning.mostLikely(fit.prior(), true);
        return fit.cost() - free.cost() > CLEAR_GAIN + 0.01 * tuning.values()
                && free.prior().kernel().compressibility() > SLIGHT;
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
                        .mapToDouble(samples -> Spacing.of(samples.position()))
                        .toArray()));
    }

    private static double meanSize(List<FrameSamples> frames) {
        return frames.stream().mapToInt(FrameSamples::size).average().orElseThrow();
    }
}
