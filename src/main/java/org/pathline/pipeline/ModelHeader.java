package org.pathline.pipeline;

import org.pathline.field.GradientRule;
import org.pathline.geometry.Bodies;
import org.pathline.tracks.Box;
import org.pathline.tracks.Timeline;
import org.pathline.tracks.Units;

/**
 * What holds for all the frames of a model.
 *
 * @param bounds of the supported region, in the input's units, as is the radius of a typical patch
 * @param steady whether all frames share one field
 */
public record ModelHeader(
        Scales scales,
        Timeline timeline,
        Units units,
        Box bounds,
        double patchRadius,
        boolean steady,
        boolean incompressible,
        GradientRule gradient,
        Fluid fluid,
        Bodies.Description bodies) {}
