package org.pathline.field.grid;

import java.util.Arrays;
import java.util.List;
import org.pathline.field.FieldValues;
import org.pathline.field.GradientRule;
import org.pathline.field.VelocityField;
import org.pathline.numerics.Columns;
import org.pathline.runtime.Workers;

/**
 * A field and its overlays, blended as patches are. Their shares add up to at most 1.
 *
 * @param sharedVariance of an error of the base that it cannot know of
 */
public record OverlaidField(VelocityField base, double sharedVariance, List<Overlay> overlays)
        implements VelocityField {
    @Override
    public boolean isEmpty() {
        return base.isEmpty();
    }

    @Override
    public FieldValues evaluate(double[][] points, GradientRule rule, Workers workers) {
        return overlaid(base.evaluate(points, rule, workers), points, rule, workers);
    }

    @Override
    public AtParticles atParticles(double[][] points, GradientRule rule, Workers workers) {
        AtParticles below = base.atParticles(points, rule, workers);
        return new AtParticles(
                overlaid(below.values(), points, rule, workers),
                blendVariance(below.variance(), points, true, workers));
    }

    @Override
    public double[][] velocity(double[][] points, Workers workers) {
        return blend(base.velocity(points, workers), points, 0, false, workers);
    }

    @Override
    public double[][] laplacian(double[][] points, Workers workers) {
        return blend(base.laplacian(points, workers), points, 2, false, workers);
    }

    @Override
    public double[][] variance(double[][] points, Workers workers) {
        return blendVariance(base.variance(points, workers), points, false, workers);
    }

    @Override
    public double typicalGradientVariance(Workers workers) {
        return base.typicalGradientVariance(workers)
                * (1 - overlays.stream().mapToDouble(Overlay::gain).sum());
    }

    @Override
    public double typicalRadius() {
        return base.typicalRadius();
    }

    private FieldValues overlaid(FieldValues below, double[][] points, GradientRule rule, Workers workers) {
        double[][] table = Columns.beside(below.velocity(), below.gradient());
        return FieldValues.of(blend(table, points, 1, rule == GradientRule.BLENDED, workers), points.length);
    }

    /** Takes the base's values of the last columns that a {@link CurlSpline} gives for an order. */
    private double[][] blend(double[][] below, double[][] points, int order, boolean withSlopes, Workers workers) {
        int dimensions = points.length;
        double[][] blended = Columns.copy(below);
        for (Overlay overlay : overlays) {
            double[][] share = overlay.share().gradientAndValue(points, workers);
            int[] rows = Columns.rowsWhere(points[0].length, i -> share[dimensions][i] > 0);
            double[][] own = overlay.flow().derivatives(Columns.select(points, rows), order, workers);
            for (int column = 0; column < below.length; column++) {
                for (int i = 0; i < rows.length; i++) {
                    int row = rows[i];
                    double change = own[own.length - below.length + column][i] - below[column][row];
                    blended[column][row] += share[dimensions][row] * change;
                    for (int axis = 0; withSlopes && column < dimensions && axis < dimensions; axis++) {
                        blended[dimensions * (1 + column) + axis][row] += share[axis][row] * change;
                    }
                }
            }
        }
        return blended;
    }

    /** The error of the base is taken to be independent of those of the overlays. */
    private double[][] blendVariance(double[][] below, double[][] points, boolean atParticles, Workers workers) {
        double[] rest = Columns.filled(1, points[0].length, 1)[0];
        double[] above = new double[rest.length];
        for (Overlay overlay : overlays) {
            double[] share = overlay.share().gradientAndValue(points, workers)[points.length];
            double[] own = overlay.variance().gradientAndValue(points, workers)[points.length];
            for (int i = 0; i < share.length; i++) {
                rest[i] -= share[i];
                above[i] += share[i] * own[i] * (atParticles ? 1 : overlay.between());
            }
        }
        for (double[] axis : below) {
            Arrays.setAll(axis, i -> rest[i] * rest[i] * (axis[i] + sharedVariance) + above[i]);
        }
        return below;
    }

    @Override
    public OverlaidField compact() {
        return new OverlaidField(base.compact(), sharedVariance, overlays);
    }
}
