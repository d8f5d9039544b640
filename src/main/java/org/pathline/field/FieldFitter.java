package org.pathline.field;

import org.pathline.numerics.Workers;

/** Turns scattered velocities into a field. */
public interface FieldFitter {
    PatchField fit(VelocitySamples samples, Workers workers);
}
