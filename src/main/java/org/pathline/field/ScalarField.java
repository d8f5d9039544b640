package org.pathline.field;

import org.pathline.runtime.Workers;

/** A scalar at one time, such as the pressure. It is read as a {@link VelocityField} is. */
public interface ScalarField {
    /** A column for each component of the gradient, and then one for the value. */
    double[][] gradientAndValue(double[][] points, Workers workers);
}
