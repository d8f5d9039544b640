package org.pathline.field;

import org.pathline.numerics.Columns;

/**
 * The velocity field of one patch, in coordinates that make the patch the unit ball. Points are indexed
 * [axis][point], and results are new arrays. Safe to call from several threads.
 */
public interface LocalField {
    FieldValues evaluate(double[][] points);

    default double[][] velocity(double[][] points) { return evaluate(points).velocity(); }

/** A quick {@link #variance} for points that are samples, or lie among them. */
default double[][] varianceAtParticles(double[][] points) { return variance(points); }

/** The variance of the velocity's error, indexed [axis][point]; NaN from a fit that has no model of errors. */
    default double[][] variance(double[][] points) {
        return Columns.filled(points.length, points[0].length, Double.NaN); }

/** The expected squared error of the whole gradient tensor at the inner samples; NaN from such a fit. */
default double gradientVariance() { return Double.NaN; }
}
