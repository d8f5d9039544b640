package org.pathline.pipeline;

import org.pathline.geometry.Bodies;

/** Internal: the walls of a flow at one time, in the input's units. Those of bodies that have not moved are equal. */
public record Walls(Bodies bodies, Scales scales) {}
