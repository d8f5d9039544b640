package org.pathline.field.regularised;

import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.pathline.field.FieldFitter;
import org.pathline.field.FrameSamples;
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
    private static final PatchLayout QUICK = new PatchLayout(50, 0.1);

    public RegularisedFitter withPooled(boolean fromSeveralFrames) {
        return new RegularisedFitter(layout, patchFitter, cell, fromSeveralFrames);
    }

    @Override
    public VelocityField fit(FrameSamples frame, Workers workers) {
        // A shortened kernel could take noise for detail within a cell, which the correction would then double.
        KernelFitter rough =
                patchFitter.with(KernelFitter.Feature.ADAPTIVE_LENGTH, false).withoutVariances();
        return new PatchCover(layout, merged(frame, rough, workers), workers).fit(patchFitter, workers);
    }

    /** The same, where an earlier field of these samples is at hand to correct the cells. */
    public VelocityField refit(FrameSamples frame, Supplier<VelocityField> earlier, Workers workers) {
        return new PatchCover(layout, merged(frame, cells -> earlier.get(), MOST_SPLITS, workers), workers)
                .fit(patchFitter, workers);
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

    /** With cells that a rough fit of their own means corrects. */
    FrameSamples merged(FrameSamples frame, PatchFitter rough, Workers workers) {
        return merged(
                frame,
                cells -> new PatchCover(carrying().layout, frame.with(cells.means()), workers).fit(rough, workers),
                0,
                workers);
    }

    /**
     * An earlier fit corrects each cell's mean for curvature, and a cell that holds detail which it missed is split.
     */
    private FrameSamples merged(FrameSamples frame, Function<Cells, VelocityField> fitOf, int splits, Workers workers) {
        Cells cells =
                cell > 0 ? new Cells(frame, cell, patchFitter.prior().kernel().stretch()) : null;
        if (cells == null || !cells.mergesAny()) {
            return frame;
        }
        VelocityField earlier = fitOf.apply(cells);
        double[][] residuals = cells.residuals(earlier, workers);
        double[][] fluctuation = Columns.zeros(residuals.length, frame.size());
        int before = 0;
        for (int split = 0; (pooled || split < splits) && cells.means().size() > before; split++) {
            before = cells.means().size();
            CellScatter scatter = new CellScatter(cells, residuals);
            if (pooled) {
                scatter.updateFluctuation(fluctuation);
            }
            cells = split < splits ? cells.halved(scatter.uneven(pooled)) : cells;
        }
        if (!pooled) {
            return frame.with(cells.atCentroids(earlier, residuals, workers));
        }
        // Where the flow fluctuates, a calm track is no surer of the mean than a violent one, nor is the mean as sure.
        VelocitySamples means = cells.noisier(fluctuation).atCentroids(earlier, residuals, workers);
        return frame.with(new VelocitySamples(
                means.position(),
                means.velocity(),
                patchFitter.prior().statedForAtLeast(cells.means().variance(), means.variance())));
    }

    /** For a field that is not differentiated: in small patches, and without an uncertainty. */
    public RegularisedFitter quick() {
        return within(layout.overlap());
    }

    /** For one that is read only at its samples, where no seam can show. A robust fit must test them all, though. */
    RegularisedFitter carrying() {
        return within(patchFitter.has(KernelFitter.Feature.ROBUST) ? 2 * QUICK.overlap() : QUICK.overlap());
    }

    private RegularisedFitter within(double overlap) {
        PatchLayout small =
                new PatchLayout(Math.min(layout.target(), QUICK.target()), Math.min(layout.overlap(), overlap));
        return new RegularisedFitter(small, patchFitter.withoutVariances(), cell, pooled);
    }

    /** A quicker fit with the same velocities, whose uncertainty is never read. */
    RegularisedFitter withoutVariances() {
        return new RegularisedFitter(layout, patchFitter.withoutVariances(), cell, pooled);
    }
}
