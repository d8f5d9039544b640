package org.pathline.field;

import org.pathline.runtime.Workers;

/** A scalar field that is known by its gradient, and so only up to a constant in each connected region. */
public interface Potential {
    long regions();

    /** The field whose mean over the volume of each region is 0. */
    ScalarField withZeroMean();

    /** The same, but in the region of a point it is 0 at that point. The field must have a value there. */
    ScalarField withZeroAt(double[] point, Workers workers);
}
