package org.pathline.volume;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.pathline.analysis.Quantity;
import org.pathline.pipeline.Reconstruction;

/** Volumes as imglib2 images. */
public final class Volumes {
    private Volumes() {}

    /** The image of {@link VolumeImg#of}. */
    public static RandomAccessibleInterval<FloatType> of(Reconstruction flow, Quantity quantity, Grid grid) {
        return VolumeImg.of(flow, quantity, grid);
    }
}
