package org.pathline.field;

import java.util.function.Predicate;
import org.pathline.numerics.KdTree;
import org.pathline.numerics.Knob;
import org.pathline.numerics.Workers;

/**
 * The field fit of the automatic method.
 *
 * @param cell the side of the cells within which samples are merged; 0 for none
 */
public record RegularisedFitter(PatchLayout layout, KernelFitter patchFitter, double cell) implements FieldFitter {
    private static final int LEAST_CORRECTIONS = (int) Knob.d("cc", 2);
    private static final int MOST_CORRECTIONS = 6;
    private static final double FEW_NEW_CELLS = 1.005;

    @Override
    public PatchField fit(VelocitySamples samples, Workers workers) {
        return fit(samples, ball -> true, workers);
    }

    /** Fits only the patches that hold one of the points. */
    public PatchField fitAround(double[][] points, VelocitySamples samples, Workers workers) {
        KdTree tree = new KdTree(points);
        return fit(samples, ball -> tree.within(ball.centre(), ball.radius()).length > 0, workers);
    }

    private PatchField fit(VelocitySamples samples, Predicate<Ball> wanted, Workers workers) {
        Cells cells = new Cells(samples, cell);
        PatchField field = layout.fit(cells.means(), patchFitter, wanted, workers);
        for (int pass = 1; pass <= MOST_CORRECTIONS && cells.mergesAny(); pass++) {
            double[][] residuals = cells.residuals(field, workers);
            int before = cells.means().size();
            // The first residuals are uneven merely for want of the correction.
            cells = pass == 1 ? cells : cells.splitWhereUneven(residuals);
            field = layout.fit(cells.atCentroids(field, residuals, workers), patchFitter, wanted, workers);
            if (pass >= LEAST_CORRECTIONS && cells.means().size() < FEW_NEW_CELLS * before) {
                Knob.log("   fit cells %d patches %d passes %d", cells.means().size(), field.patches().size(), pass);
                break;
            }
        }
        return field;
    }
}
