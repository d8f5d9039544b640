package org.pathline.field;

import java.util.function.Supplier;
import org.pathline.numerics.Workers;

/**
 * The field fit of the automatic method.
 *
 * @param cell the side of the cells within which samples are merged; 0 for none
 */
public record RegularisedFitter(PatchLayout layout, KernelFitter patchFitter, double cell) implements FieldFitter {
    private static final int MOST_SPLITS = 3;
    private static final int MANY_CELLS = 1000;

    @Override
    public PatchField fit(VelocitySamples samples, Workers workers) {
        return fitAll(merged(samples, workers), workers);
    }

    /** The same for a curl-free prior, but with a series in each patch that needs no more. */
    public FieldFitter inSeries() {
        PatchFitter series = new SeriesFitter(patchFitter);
        return (samples, workers) -> new PatchCover(layout, merged(samples, workers), workers).fit(series, workers);
    }

    private VelocitySamples merged(VelocitySamples samples, Workers workers) {
        Cells cells = cell > 0 ? new Cells(samples, cell, layout.bodies()) : null;
        if (cells == null || !cells.mergesAny()) {
            return samples;
        }
        PatchField rough = forCurvature(cells, samples, workers);
        return cells.atCentroids(rough, cells.residuals(rough, workers), workers);
    }

    /** Cells are chosen so that a fit keeps about a third of them. Where they are many, it can do with so many. */
    private PatchField forCurvature(Cells cells, VelocitySamples samples, Workers workers) {
        // A shortened kernel could take noise for detail within a cell, which the correction would then double.
        KernelFitter fitter = patchFitter.withFixedLength().withoutVariances();
        if (cells.means().size() < MANY_CELLS) {
            return new PatchCover(PatchSize.QUICK.limit(layout), cells.means(), workers).fit(fitter, workers);
        }
        Cells coarse = new Cells(samples, cell * Math.pow(3, 1.0 / samples.dimensions()), layout.bodies());
        return new PatchCover(PatchSize.CORRECTING.limit(layout), coarse.means(), workers).fit(fitter, workers);
    }

    /** The same fit in patches of no more than a size, and without an uncertainty. */
    RegularisedFitter quick(PatchSize size) {
        return new RegularisedFitter(size.limit(layout), patchFitter.withoutVariances(), cell);
    }

    /** A quicker fit with the same velocities, whose uncertainty is never read. */
    RegularisedFitter withoutVariances() {
        return new RegularisedFitter(layout, patchFitter.withoutVariances(), cell);
    }

    /** Fits again, and keeps apart the samples of any cell that holds detail which the first fit missed. */
    public PatchField refit(VelocitySamples samples, Supplier<PatchField> first, Workers workers) {
        Cells cells = cell > 0 ? new Cells(samples, cell, layout.bodies()) : null;
        if (cells == null || !cells.mergesAny()) {
            return fitAll(samples, workers);
        }
        PatchField earlier = first.get();
        double[][] residuals = cells.residuals(earlier, workers);
        int before = 0;
        for (int split = 0; split < MOST_SPLITS && cells.means().size() > before; split++) {
            before = cells.means().size();
            cells = cells.splitWhereUneven(residuals);
        }
        return fitAll(cells.atCentroids(earlier, residuals, workers), workers);
    }

    private PatchField fitAll(VelocitySamples samples, Workers workers) {
        return new PatchCover(layout, samples, workers).fit(patchFitter, workers);
    }
}
