package org.pathline.field;

/** Fits one patch. Safe to call from several threads. */
public interface PatchFitter {
    /**
     * Fits samples whose positions are scaled into the unit ball; their velocities are left as they are.
     *
     * @param radius the length that the positions were divided by
     */
    LocalField fit(VelocitySamples samples, double radius);
}
