package org.pathline.options;

/** What an option measures, so that a dialog can give its unit. */
public enum Measure {
    NONE,
    LENGTH,
    TIME,
    SPEED,
    DENSITY,
    VISCOSITY,
    ANGLE
}
