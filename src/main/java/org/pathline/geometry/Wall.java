package org.pathline.geometry;

/** What the surface of a body imposes on the flow. */
public enum Wall {
    /** Nothing: the body only keeps fits apart. */
    FREE,
    /** The fluid moves with the wall. */
    NO_SLIP,
    /** The fluid does not cross the wall, but may slide along it. */
    NO_PENETRATION
}
