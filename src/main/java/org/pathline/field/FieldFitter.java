package org.pathline.field;

import org.pathline.field.patch.PatchField;
import org.pathline.runtime.Workers;

/** Turns scattered velocities into a field. */
public interface FieldFitter {
    PatchField fit(VelocitySamples samples, Workers workers);
}
