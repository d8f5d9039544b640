package org.pathline.fit.dynamics;

import org.pathline.field.GradientRule;
import org.pathline.field.Spacing;
import org.pathline.field.VelocityField;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.runtime.Workers;

/**
 * What the fit needs to know of a flow beforehand. All of it is measured on the automatic method's result.
 *
 * @param cell of the grid
 * @param spacing of the particles
 * @param fine the length of the eddies that carry the gradient
 * @param gradient the RMS of the whole tensor
 * @param noise the variance of a measured position, on each axis
 */
record FlowScales(double cell, double spacing, double fine, double gradient, double viscosity, double[] noise) {
    private static final int PROBES = 3000;
    // The cell over the fine length, which makes it about 1.6 Kolmogorov lengths; and at least, over the spacing.
    private static final double CELL = 0.65;
    private static final double LEAST_CELL = 0.3;

    /** Takes a field, and the places of its samples. */
    static FlowScales of(VelocityField field, double[][] samples, double viscosity, double[] noise, Workers workers) {
        double[][] points = Columns.select(samples, Columns.spread(samples[0].length, PROBES));
        double gradient = points.length
                * Math.sqrt(Columns.meanSquare(
                        field.evaluate(points, GradientRule.PATCHES, workers).gradient()));
        double fine = gradient / Math.sqrt(points.length * Columns.meanSquare(field.laplacian(points, workers)));
        double spacing = Spacing.of(samples);
        double cell = Math.max(LEAST_CELL * spacing, Math.min(spacing, CELL * fine));
        return new FlowScales(cell, spacing, fine, gradient, viscosity, noise);
    }

    /** False for a flow without structure, such as a uniform stream. */
    boolean isUsable() {
        return cell > 0 && gradient > 0 && Double.isFinite(cell + fine + gradient);
    }

    /** With the cell as the unit of length. */
    FlowScales inCells() {
        double area = cell * cell;
        return new FlowScales(
                1, spacing / cell, fine / cell, gradient, viscosity / area, Vectors.times(1 / area, noise));
    }

    /** For how long a particle stays in one of the finest eddies, in frame steps. */
    double memory() {
        return Math.max(1, 0.6 / gradient);
    }
}
