package org.pathline.field;

import org.pathline.runtime.Workers;

/** A scalar at one time, such as the pressure. It is read as a {@link VelocityField} is. */
public interface ScalarField {
    /** A column for each component of the gradient, then one for the value, and one for the variance of its error. */
    double[][] read(double[][] points, Workers workers);

    /** As {@link VelocityField#compact}. */
    default ScalarField compact() {
        return this;
    }
}
