package org.pathline.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.pathline.geometry.Mask;

/**
 * Internal: what belongs to a flow besides its model.
 *
 * @param folder where it is saved, if it is
 * @param trackNames the input's text ids; a saved flow has them in its folder, not here
 */
public record Origin(Optional<Path> folder, Optional<Mask> mask, List<String> trackNames) {}
