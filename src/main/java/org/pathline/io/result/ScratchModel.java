package org.pathline.io.result;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.Tracks;

/** Internal: a reconstruction that is not saved. One too large for the heap lies in a folder until Java ends. */
public final class ScratchModel {
    // Each sample is in about three patches of velocity and three of pressure.
    private static final double BYTES_A_SAMPLE = 700;
    private static final double HEAP_SHARE = 0.25;

    private ScratchModel() {}

    public static Reconstruction reconstruct(Tracks tracks, Settings settings, Progress progress) {
        if (BYTES_A_SAMPLE * (double) tracks.sampleCount()
                < HEAP_SHARE * (double) Runtime.getRuntime().maxMemory()) {
            return Pathline.reconstruct(tracks, settings, progress);
        }
        try {
            Path folder = Files.createTempDirectory("pathline");
            Runtime.getRuntime().addShutdownHook(new Thread(() -> Staging.delete(folder)));
            return Pathline.reconstruct(tracks, settings, progress, new ModelFolder(folder, tracks.dimensions()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
