package org.pathline.field;

import org.pathline.runtime.Workers;

/**
 * The velocity at one time, or another vector field of the same kind. Points are finite, without units, and indexed
 * [axis][point]. Results are new arrays, with NaN where the field does not reach. Safe to call from several threads.
 */
public interface VelocityField {
    /** A field at measured particles, with the variance of its velocity. */
    record AtParticles(FieldValues values, double[][] variance) {}

    /** Whether it has no value anywhere. */
    boolean isEmpty();

    FieldValues evaluate(double[][] points, GradientRule rule, Workers workers);

    double[][] velocity(double[][] points, Workers workers);

    double[][] laplacian(double[][] points, Workers workers);

    /** The variance of each component's error; NaN from a fit that has no model of errors. */
    double[][] variance(double[][] points, Workers workers);

    /** For points that are samples or lie among them, where the variance may be found much sooner. */
    default AtParticles atParticles(double[][] points, GradientRule rule, Workers workers) {
        return new AtParticles(evaluate(points, rule, workers), variance(points, workers));
    }

    /** The expected squared error of the whole gradient tensor at a typical place; NaN if it is not known. */
    double typicalGradientVariance(Workers workers);

    /** How far away the samples lie that shape a value. Default grids are fine enough to show that scale. */
    double typicalRadius();

    /** The same to about four digits, in numbers that take less room when they are saved. */
    default VelocityField compact() {
        return this;
    }
}
