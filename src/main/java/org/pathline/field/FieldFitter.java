package org.pathline.field;

import org.pathline.runtime.Workers;

/** Turns scattered velocities into a field. */
public interface FieldFitter {
    VelocityField fit(FrameSamples frame, Workers workers);
}
