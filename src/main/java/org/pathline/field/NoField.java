package org.pathline.field;

import org.pathline.numerics.Columns;
import org.pathline.runtime.Workers;

/** Stands in where a frame has too few samples for a fit. It is NaN everywhere. */
public enum NoField implements VelocityField, ScalarField {
    INSTANCE;

    @Override
    public boolean isEmpty() {
        return true;
    }

    @Override
    public FieldValues evaluate(double[][] points, GradientRule rule, Workers workers) {
        return FieldValues.unknown(points.length, points[0].length);
    }

    @Override
    public double[][] velocity(double[][] points, Workers workers) {
        return unknown(points.length, points);
    }

    @Override
    public double[][] laplacian(double[][] points, Workers workers) {
        return unknown(points.length, points);
    }

    @Override
    public double[][] variance(double[][] points, Workers workers) {
        return unknown(points.length, points);
    }

    @Override
    public double[][] read(double[][] points, Workers workers) {
        return unknown(points.length + 2, points);
    }

    @Override
    public double typicalGradientVariance(Workers workers) {
        return Double.NaN;
    }

    @Override
    public double typicalRadius() {
        return Double.NaN;
    }

    private static double[][] unknown(int columns, double[][] points) {
        return Columns.filled(columns, points[0].length, Double.NaN);
    }

    @Override
    public NoField compact() {
        return this;
    }
}
