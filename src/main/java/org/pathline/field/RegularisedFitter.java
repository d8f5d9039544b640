package org.pathline.field;

import org.pathline.numerics.Knob;
import org.pathline.numerics.Workers;

/**
 * The field fit of the automatic method.
 *
 * @param cell the side of the cells within which samples are merged; 0 for none
 */
public record RegularisedFitter(PatchLayout layout, KernelFitter patchFitter, double cell) implements FieldFitter {
    private static final int LEAST_CORRECTIONS = (int) Knob.d("cc", 2);
    private static final int MOST_CORRECTIONS = 5;
    private static final double FEW_NEW_CELLS = 1.02;

    @Override
    public PatchField fit(VelocitySamples samples, Workers workers) {
        return fit(samples, MOST_CORRECTIONS, workers);
    }

    /** Good enough to compare one fit with another. */
    PatchField fitRoughly(VelocitySamples samples, Workers workers) {
        return fit(samples, 1, workers);
    }

    private PatchField fit(VelocitySamples samples, int corrections, Workers workers) {
        Cells cells = new Cells(samples, cell);
        PatchField field = new PatchCover(layout, cells.means()).fit(patchFitter, workers);
        for (int pass = 1; pass <= corrections && cells.mergesAny(); pass++) {
            double[][] residuals = cells.residuals(field, workers);
            int before = cells.means().size();
            // The first residuals are uneven merely for want of the correction.
            cells = pass == 1 ? cells : cells.splitWhereUneven(residuals);
            field = new PatchCover(layout, cells.atCentroids(field, residuals, workers)).fit(patchFitter, workers);
            if (pass >= LEAST_CORRECTIONS && cells.means().size() < FEW_NEW_CELLS * before) {
                Knob.log("   fit cells %d patches %d passes %d", cells.means().size(), field.patches().size(), pass);
                break;
            }
        }
        return field;
    }
}
