package org.pathline.field;

/** How the patches give the velocity gradient. */
public enum GradientRule {
    /** The weighted mean of the patches' own gradients, which is trace-free wherever they are. */
    PATCHES,
    /** The exact gradient of the blended velocity, by the product rule. Its trace shows how far patches disagree. */
    BLENDED
}
