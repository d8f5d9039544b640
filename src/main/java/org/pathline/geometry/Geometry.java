package org.pathline.geometry;

/** The solids of a flow through time. None moves yet, but every step asks for them at its own time. */
public interface Geometry {
    /** Takes a time without units. */
    Bodies at(double time);
}
