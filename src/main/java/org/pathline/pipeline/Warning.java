package org.pathline.pipeline;

import org.pathline.options.ValueType;

/** Internal: the kinds of warning, with what to do about each. Their codes are public, and never change. */
public enum Warning {
    INPUT("Check the file with Inspect Tracks, and give the option that the warning names."),
    SHORT_TRACKS("Let the tracker link over more frames, or give the position noise as the option noise."),
    ROUGH_TRACKS("Record at a higher frame rate, and check the tracker's links."),
    FILTERED("Give the tracker's raw positions if you have them, or their noise as the option noise."),
    DOUBLED("Let the tracker merge particles that lie in one place."),
    SHAKE("Give shake=remove, unless the whole fluid does move like that."),
    OUTLIERS(
            "Look at the map of outliers. Where they gather, shorten the tracker's search radius or mask reflections."),
    INSIDE_BODIES("Draw the particles over the bodies in Explore Flow, and correct bodies or mask."),
    THIN_SEEDING("Look at the map of seeding. Restrict box to the seeded region, or pool frames with time_window."),
    EMPTY_FRAMES("Leave those frames out with frames, or pool frames with time_window."),
    UNDER_RESOLVED("Seed more densely or, if the flow is steady, give steady. Do not interpret structures below "
            + "the stated size."),
    POOR_PREDICTION("Check the tracking and the units. Trust only the largest structures of this flow."),
    UNSTEADY("Leave time_window and steady open, unless you want the mean flow."),
    COMPRESSIBLE("Check the scale of each axis. For a plane through a 3D flow, a surface or tissue, give "
            + "incompressible=false."),
    DYNAMICS("Use method=auto, which is quicker. If you know the viscosity, give it and try again."),
    PRESSURE("Give the fluid or its viscosity, seed more densely or follow the tracks for longer. Until "
            + "then, use the pressure only where it far exceeds sigma_p."),
    REYNOLDS_STRESSES(
            "Give time_window=all in place of steady. The pressure then comes from the tracks' own accelerations."),
    NO_PRESSURE("Give steady if the flow is, or pressure=false if you need no pressure."),
    PRESSURE_REGIONS("Compare pressures only within a region, or seed the gaps between the regions."),
    PRESSURE_REFERENCE("Move pressure_reference to a place that is seeded in every frame."),
    SHORT_RECORD("Record for longer, or give the homogeneous axes or the period that the flow has."),
    WALL("Give the viscosity and fit_wall, and seed the flow down to the wall.");

    private final String advice;

    Warning(String advice) {
        this.advice = advice;
    }

    public String code() {
        return ValueType.nameOf(this);
    }

    public String advice() {
        return advice;
    }
}
