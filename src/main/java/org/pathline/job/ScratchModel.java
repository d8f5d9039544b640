package org.pathline.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.pathline.fit.FittedFrame;
import org.pathline.fit.Fitting;
import org.pathline.fit.FrameSink;
import org.pathline.fit.FrameSummary;
import org.pathline.geometry.Bodies;
import org.pathline.io.result.ModelFolder;
import org.pathline.io.result.Staging;
import org.pathline.pipeline.FittedField;
import org.pathline.pipeline.FittedParticles;
import org.pathline.pipeline.Method;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.runtime.MemoryBudget;
import org.pathline.runtime.ScratchFile;
import org.pathline.tracks.Tracks;

/**
 * The model of a reconstruction that is not saved, and too large for the heap. It lies in a temporary folder, which
 * goes when the fit fails or is cancelled, when the flow is no longer referred to, or when Java ends.
 */
public final class ScratchModel implements FrameSink {
    // Each sample is in about three patches of velocity and three of pressure.
    private static final double BYTES_A_SAMPLE = 700;
    // With the grids of the dynamics, at their finest.
    private static final double BYTES_A_SAMPLE_ON_GRIDS = 4500;
    private static final Cleaner CLEANER = Cleaner.create();
    private static final Set<Path> FOLDERS = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> FOLDERS.forEach(ScratchModel::delete)));
    }

    private final ModelFolder model;
    private final Map<Integer, FrameSummary> summaries = new ConcurrentHashMap<>();

    private ScratchModel(ModelFolder model) {
        this.model = model;
    }

    /** On the heap, if the model fits there. */
    public static Reconstruction reconstruct(Tracks tracks, Settings settings, Progress progress) {
        double bytes = settings.method() == Method.DYNAMICS ? BYTES_A_SAMPLE_ON_GRIDS : BYTES_A_SAMPLE;
        return MemoryBudget.ofHeap().allows(MemoryBudget.Use.MODEL, bytes * (double) tracks.sampleCount())
                ? Pathline.reconstruct(tracks, settings, progress)
                : reconstructIn(ScratchFile.defaultFolder(), tracks, settings, progress);
    }

    static Reconstruction reconstructIn(Path parent, Tracks tracks, Settings settings, Progress progress) {
        Path folder = newFolder(parent);
        ScratchModel scratch = new ScratchModel(new ModelFolder(folder, tracks.dimensions()));
        Cleaner.Cleanable removal = CLEANER.register(scratch, () -> delete(folder));
        try {
            scratch.model.begin(Optional.empty());
            return Fitting.reconstruct(tracks, settings, progress, scratch);
        } catch (RuntimeException | Error e) {
            removal.clean();
            throw e;
        }
    }

    private static Path newFolder(Path parent) {
        try {
            Path folder = Files.createTempDirectory(parent, "pathline");
            FOLDERS.add(folder);
            return folder;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void delete(Path folder) {
        if (FOLDERS.remove(folder)) {
            Staging.delete(folder);
        }
    }

    @Override
    public boolean holds(int frame) {
        return summaries.containsKey(frame);
    }

    @Override
    public void put(int frame, FittedFrame fitted) {
        model.write(frame, fitted.particles(), fitted.field());
        summaries.put(frame, fitted.summary());
    }

    @Override
    public FrameSummary summary(int frame) {
        return Objects.requireNonNull(summaries.get(frame));
    }

    @Override
    public FittedParticles particles(int frame) {
        return whileKept(() -> model.particles(frame));
    }

    @Override
    public FittedField field(int frame, Bodies bodies) {
        return whileKept(() -> model.field(frame, bodies));
    }

    /** The collector could otherwise take the folder away during the last read. */
    private <T> T whileKept(Supplier<T> read) {
        try {
            return read.get();
        } finally {
            Reference.reachabilityFence(this);
        }
    }
}
