package org.pathline.field.regularised;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.pathline.field.FieldFitter;
import org.pathline.field.FrameSamples;
import org.pathline.field.PotentialFitter;
import org.pathline.field.VelocityField;
import org.pathline.field.VelocitySamples;
import org.pathline.field.patch.PartialField;
import org.pathline.field.patch.PatchCover;
import org.pathline.field.patch.PatchFitter;
import org.pathline.field.patch.PatchLayout;
import org.pathline.numerics.Columns;
import org.pathline.runtime.Workers;

/**
 * The field fit of the automatic method. It holds only what tuning chose, so a plan can save it.
 *
 * @param cell the side of the cells within which samples are merged; 0 for none
 * @param pooled whether the samples come from several frames, between which the flow may change
 */
public record RegularisedFitter(PatchLayout layout, KernelFitter patchFitter, double cell, boolean pooled)
        implements FieldFitter {
    private static final int MOST_SPLITS = 3;
    private static final int MANY_CELLS = 1000;

    public RegularisedFitter withPooled(boolean fromSeveralFrames) {
        return new RegularisedFitter(layout, patchFitter, cell, fromSeveralFrames);
    }

    @Override
    public VelocityField fit(FrameSamples frame, Workers workers) {
        return fitAll(merged(frame, workers), workers);
    }

    /** Fits the samples as a gradient, under a curl-free prior. A patch that needs no more gets a series. */
    public PotentialFitter integrating() {
        PatchFitter series = new SeriesFitter(patchFitter);
        return (frame, support, workers) ->
                new PatchCover(layout, merged(frame, workers), workers).integrate(series, support, workers);
    }

    /** The velocity of {@link #fit} at any points, with no more work than those need. For one thread. */
    public UnaryOperator<double[][]> onDemand(FrameSamples frame, Workers workers) {

        if (cell > 0) {
            // Merged samples are corrected by a field that has to span them all.
            VelocityField whole = withoutVariances().fit(frame, workers);
            return points -> whole.velocity(points, workers);
        }
        return new PartialField(new PatchCover(layout, frame, workers), patchFitter.withoutVariances(), workers)
                ::velocity;
    }

    private FrameSamples merged(FrameSamples frame, Workers workers) {
        Cells cells = cell > 0 ? new Cells(frame, cell) : null;
        if (cells == null || !cells.mergesAny()) {
            return frame;
        }
        VelocityField rough = forCurvature(cells, frame, workers);
        double[][] residuals = cells.residuals(rough, workers);
        double[][] fluctuation = Columns.zeros(residuals.length, frame.size());
        if (pooled) {
            new CellScatter(cells, residuals).updateFluctuation(fluctuation);
        }
        return frame.with(atCentroids(cells, rough, residuals, fluctuation, workers));
    }

    /** Where the flow fluctuates, a calm track is no surer of the mean than a violent one, nor is the mean as sure. */
    private VelocitySamples atCentroids(
            Cells cells, VelocityField earlier, double[][] residuals, double[][] fluctuation, Workers workers) {
        if (!pooled) {
            return cells.atCentroids(earlier, residuals, workers);
        }
        VelocitySamples means = cells.noisier(fluctuation).atCentroids(earlier, residuals, workers);
        return new VelocitySamples(
                means.position(),
                means.velocity(),
                patchFitter.prior().statedForAtLeast(cells.means().variance(), means.variance()));
    }

    /** Cells are chosen so that a fit keeps about a third of them. Where they are many, it can do with so many. */
    private VelocityField forCurvature(Cells cells, FrameSamples frame, Workers workers) {
        // A shortened kernel could take noise for detail within a cell, which the correction would then double.
        KernelFitter fitter =
                patchFitter.with(KernelFitter.Feature.ADAPTIVE_LENGTH, false).withoutVariances();
        if (cells.means().size() < MANY_CELLS) {
            return new PatchCover(PatchSize.QUICK.limit(layout), frame.with(cells.means()), workers)
                    .fit(fitter, workers);
        }
        Cells coarse = new Cells(frame, cell * Math.pow(3, 1.0 / frame.samples().dimensions()));
        return new PatchCover(PatchSize.CORRECTING.limit(layout), frame.with(coarse.means()), workers)
                .fit(fitter, workers);
    }

    /** The same fit in patches of no more than a size, and without an uncertainty. */
    RegularisedFitter quick(PatchSize size) {
        return new RegularisedFitter(size.limit(layout), patchFitter.withoutVariances(), cell, pooled);
    }

    /** A quicker fit with the same velocities, whose uncertainty is never read. */
    RegularisedFitter withoutVariances() {
        return new RegularisedFitter(layout, patchFitter.withoutVariances(), cell, pooled);
    }

    /** Fits again, and keeps apart the samples of any cell that holds detail which the first fit missed. */
    public VelocityField refit(FrameSamples frame, Supplier<VelocityField> first, Workers workers) {
        Cells cells = cell > 0 ? new Cells(frame, cell) : null;
        if (cells == null || !cells.mergesAny()) {
            return fitAll(frame, workers);
        }
        VelocityField earlier = first.get();
        double[][] residuals = cells.residuals(earlier, workers);
        double[][] fluctuation = Columns.zeros(residuals.length, frame.size());
        int before = 0;
        for (int split = 0; split < MOST_SPLITS && cells.means().size() > before; split++) {
            before = cells.means().size();
            CellScatter scatter = new CellScatter(cells, residuals);
            if (pooled) {
                scatter.updateFluctuation(fluctuation);
            }
            cells = cells.halved(scatter.uneven(pooled));
        }
        return fitAll(frame.with(atCentroids(cells, earlier, residuals, fluctuation, workers)), workers);
    }

    private VelocityField fitAll(FrameSamples frame, Workers workers) {
        return new PatchCover(layout, frame, workers).fit(patchFitter, workers);
    }
}
