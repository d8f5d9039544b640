package org.pathline.field;

import java.util.Arrays;
import org.pathline.numerics.Columns;
import org.pathline.numerics.KdTree;
import org.pathline.numerics.RowOps;

/**
 * A constant plus one column of a {@link FlowKernel} at each centre.
 *
 * @param centres indexed [axis][centre], as are the weights and the noise
 * @param noise the variance of the sample at each centre
 */
public record KernelField(FlowKernel kernel, double[][] centres, double[][] weights, double[] constant, double[][] noise) implements LocalField {
private static final int INNER_SAMPLES = 40;
    @Override
    public double[][] variance(double[][] points) {
        return system().posteriorVariance(points);
}

@Override
public double gradientVariance() {
KdTree.Nearest inner = new KdTree(centres).nearest(INNER_SAMPLES).around(new double[centres.length]);
return system().gradientVariance(Columns.select(centres, inner.points()));
}

/** The same field, whose samples are known to be noisier than the fit took them for. */
KernelField noisier(double factor) {
return new KernelField(kernel, centres, weights, constant, Columns.scaled(noise, factor));
}

private KernelSystem system() {
// Variances do not depend on the velocities, so any will do.
return new KernelSystem(new VelocitySamples(centres, weights, noise), kernel);
}
    @Override
    public FieldValues evaluate(double[][] points) {
        int dimensions = points.length;
        int count = points[0].length;
        FieldValues values = FieldValues.zeros(dimensions, count);
        KernelRow row = new KernelRow(kernel, points);
        double[][] x = row.offset;
        double[] along = new double[count];
        double[] radialAlong = new double[count];
        double[] slopeAlong = new double[count];
        double[] timesOffset = new double[count];
        double[] radialOffset = new double[count];
        double[] diagonal = new double[count];
        // u = A w + B (x.w) x, so du_i/dx_j = (2A' w_i + 2B' (x.w) x_i) x_j + B x_i w_j + B (x.w) delta_ij.
        for (int centre = 0; centre < centres[0].length; centre++) {
            row.centreOn(centres, centre);
            row.differentiate();
            RowOps.setScaled(along, weights[0][centre], x[0], count);
            for (int i = 1; i < dimensions; i++) {
                RowOps.addScaled(along, weights[i][centre], x[i], 0, count);
            }
            RowOps.multiply(radialAlong, row.radial, along, count);
            RowOps.multiply(slopeAlong, row.radialSlope, along, count);
            RowOps.addScaled(diagonal, 1, radialAlong, 0, count);
            for (int i = 0; i < dimensions; i++) {
                addTerms(values.velocity()[i], weights[i][centre], row.isotropic, radialAlong, x[i]);
                Arrays.fill(timesOffset, 0);
                addTerms(timesOffset, weights[i][centre], row.isotropicSlope, slopeAlong, x[i]);
                RowOps.multiply(radialOffset, row.radial, x[i], count);
                for (int j = 0; j < dimensions; j++) {
                    addTerms(values.gradient()[i * dimensions + j], weights[j][centre], radialOffset, timesOffset, x[j]);
                }
            }
        }
        for (int i = 0; i < dimensions; i++) {
            RowOps.addScaled(values.gradient()[i * dimensions + i], 1, diagonal, 0, count);
            for (int point = 0; point < count; point++) {
                values.velocity()[i][point] += constant[i];
            }
        }
        return values;
    }

    /** {@code target += weight * a + b * c}. */
    private static void addTerms(double[] target, double weight, double[] a, double[] b, double[] c) {
        for (int j = 0; j < target.length; j++) {
            target[j] = Math.fma(weight, a[j], Math.fma(b[j], c[j], target[j]));
        }
    }
}
