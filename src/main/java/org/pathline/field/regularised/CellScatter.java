package org.pathline.field.regularised;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pathline.numerics.Chance;
import org.pathline.numerics.Columns;

/**
 * An analysis of the variance of residuals in each cell, whose groups are the parts of the halved cell. Detail in space
 * lies between the parts. Noise, and the change of the flow over pooled frames, lie as much within them.
 */
final class CellScatter {
    // A variance from fewer differences would give the cells weights at random.
    private static final int LEAST_FREEDOM = 4;

    private final Cells cells;
    private final int dimensions;
    // Chi-squares, indexed [axis][cell], and their degrees of freedom on one axis.
    private final double[][] between;
    private final double[][] within;
    private final int[] freedomBetween;
    private final int[] freedomWithin;
    // The sum of one over the stated variances.
    private final double[][] precision;

    CellScatter(Cells cells, double[][] residuals) {
        this.cells = cells;
        dimensions = residuals.length;
        int count = cells.means().size();
        Cells parts = cells.halved(cell -> true);
        double[][] ofCell = cells.meansOf(residuals);
        double[][] ofPart = parts.meansOf(residuals);
        between = Columns.zeros(dimensions, count);
        within = Columns.zeros(dimensions, count);
        precision = Columns.zeros(dimensions, count);
        freedomBetween = new int[count];
        freedomWithin = new int[count];
        Arrays.fill(freedomBetween, -1);
        int[] parent = new int[parts.means().size()];
        for (int n = 0; n < cells.samples().size(); n++) {
            int cell = cells.cellOf(n);
            parent[parts.cellOf(n)] = cell;
            freedomWithin[cell]++;
            for (int axis = 0; axis < dimensions; axis++) {
                double difference = residuals[axis][n] - ofPart[axis][parts.cellOf(n)];
                within[axis][cell] += difference * difference / cells.samples().variance()[axis][n];
                precision[axis][cell] += 1 / cells.samples().variance()[axis][n];
            }
        }
        for (int part = 0; part < parent.length; part++) {
            int cell = parent[part];
            freedomBetween[cell]++;
            freedomWithin[cell]--;
            for (int axis = 0; axis < dimensions; axis++) {
                double difference = ofPart[axis][part] - ofCell[axis][cell];
                between[axis][cell] += difference * difference / parts.means().variance()[axis][part];
            }
        }
    }

    /**
     * The cells whose parts differ by more than noise does.
     *
     * @param pooled whether a cell that scatters more than usual within its parts may do so between them too
     */
    IntPredicate uneven(boolean pooled) {
        double[] chiSquare = new double[freedomBetween.length];
        for (int axis = 0; axis < dimensions; axis++) {
            double usual = typical(within[axis], freedomWithin, 1);
            for (int cell = 0; cell < chiSquare.length; cell++) {
                double excess = pooled && freedomWithin[cell] > 0 ? withinParts(axis, cell) / usual : 1;
                chiSquare[cell] += between[axis][cell] / (excess > 1 ? excess : 1);
            }
        }
        // Samples of one track share their errors, so the typical cell sets the scale.
        double scale = typical(chiSquare, freedomBetween, dimensions);
        return cell -> freedomBetween[cell] > 0
                && chiSquare[cell] > scale * Chance.chiSquareAbove(dimensions * freedomBetween[cell]);
    }

    /**
     * Writes, indexed [axis][sample], the variance that a sample has beyond the stated one, times how often its track
     * repeats that error. Where its cell has too few samples, it leaves what a larger cell has told.
     */
    void updateFluctuation(double[][] fluctuation) {
        for (int axis = 0; axis < dimensions; axis++) {
            double ratio = typical(between[axis], freedomBetween, 1) / typical(within[axis], freedomWithin, 1);
            double repeats = ratio > 1 && Double.isFinite(ratio) ? ratio : 1;
            for (int n = 0; n < fluctuation[axis].length; n++) {
                int cell = cells.cellOf(n);
                if (freedomWithin[cell] >= LEAST_FREEDOM) {
                    double stated = (freedomBetween[cell] + freedomWithin[cell] + 1) / precision[axis][cell];
                    fluctuation[axis][n] = repeats * stated * Math.max(0, withinParts(axis, cell) - 1);
                }
            }
        }
    }

    /** As a multiple of the stated variance. */
    private double withinParts(int axis, int cell) {
        return within[axis][cell] / freedomWithin[cell];
    }

    /** The variance, as a multiple of the stated one, that the median cell's chi-square over some axes tells. */
    private static double typical(double[] chiSquare, int[] freedom, int axes) {
        return Columns.median(IntStream.range(0, chiSquare.length)
                .filter(cell -> freedom[cell] > 0 && chiSquare[cell] > 0)
                .mapToDouble(cell -> chiSquare[cell] / Chance.chiSquare(axes * freedom[cell], 0))
                .toArray());
    }
}
