package org.pathline.job;

import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.pathline.fit.FittedFrame;
import org.pathline.fit.FrameSink;
import org.pathline.fit.FrameSummary;
import org.pathline.geometry.Bodies;
import org.pathline.io.result.Json;
import org.pathline.io.result.ModelFolder;
import org.pathline.pipeline.FittedField;
import org.pathline.pipeline.FittedParticles;

/** The model of a job, in its folder. A frame's summary is written last, and marks the frame as done. */
final class JobSink implements FrameSink {
    private final JobFolder folder;
    private final ModelFolder model;
    // A field is nearly always read soon after it is saved, and then kept by its reader.
    private final Map<Integer, SoftReference<FittedField>> unread = new ConcurrentHashMap<>();

    JobSink(JobFolder folder, ModelFolder model) {
        this.folder = folder;
        this.model = model;
    }

    @Override
    public boolean holds(int frame) {
        return Files.exists(folder.summary(frame));
    }

    @Override
    public void put(int frame, FittedFrame fitted) {
        model.write(frame, fitted.particles(), fitted.field());
        Json.write(fitted.summary(), folder.summary(frame));
        fitted.field().ifPresent(field -> unread.put(frame, new SoftReference<>(field)));
    }

    @Override
    public FrameSummary summary(int frame) {
        return Json.read(folder.summary(frame), FrameSummary.class);
    }

    @Override
    public FittedParticles particles(int frame) {
        return model.particles(frame);
    }

    @Override
    public FittedField field(int frame, Bodies bodies) {
        return Optional.ofNullable(unread.remove(frame))
                .map(SoftReference::get)
                .orElseGet(() -> model.field(frame, bodies));
    }
}
