package org.pathline.field.patch;

import org.pathline.field.VelocitySamples;

/** Fits one patch. Safe to call from several threads. */
public interface PatchFitter {
    /**
     * Fits samples whose positions are scaled into the unit ball; their velocities are left as they are.
     *
     * @param radius the length that the positions were divided by
     * @param walls velocities that the field must take, scaled in the same way
     */
    LocalField fit(VelocitySamples samples, double radius, VelocitySamples walls);

    /** How the fitted patches are blended. */
    default Taper taper() {
        return Taper.WENDLAND;
    }
}
