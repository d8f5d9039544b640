package org.pathline.commands.task;

import ij.ImagePlus;
import java.util.Optional;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.Tracks;

/**
 * The objects that a front door hands to a task, in place of files.
 *
 * @param flowOfImage the flow that the image shows, if the front door knows it
 */
public record Given(
        Optional<Tracks> tracks,
        Optional<Reconstruction> flow,
        Optional<ImagePlus> image,
        Optional<Reconstruction> flowOfImage) {
    public static final Given NOTHING =
            new Given(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());

    public static Given of(Reconstruction flow) {
        return new Given(Optional.empty(), Optional.of(flow), Optional.empty(), Optional.empty());
    }
}
