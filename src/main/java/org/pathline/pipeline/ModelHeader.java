package org.pathline.pipeline;

import com.google.gson.annotations.SerializedName;
import org.pathline.field.GradientRule;
import org.pathline.geometry.Bodies;
import org.pathline.tracks.Box;
import org.pathline.tracks.Timeline;
import org.pathline.tracks.Units;

/**
 * What holds for all the frames of a model.
 *
 * @param bounds of the supported region, in the input's units, as is the radius of a typical patch
 *
 */
public record ModelHeader(
        Scales scales,
        Timeline timeline,
        Units units,
        Box bounds,
        double patchRadius,
        @SerializedName("steady") FieldTiming timing,
        boolean incompressible,
        GradientRule gradient,
        Fluid fluid,
        Bodies.Description bodies) {
    public boolean allFramesPooled() {
        return timing == FieldTiming.ALL_FRAMES_POOLED;
    }
}
