package org.pathline.job;

import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.pathline.fit.FittedFrame;
import org.pathline.fit.FrameSink;
import org.pathline.fit.FrameSummary;
import org.pathline.geometry.Bodies;
import org.pathline.io.result.FrameChecksums;
import org.pathline.io.result.Json;
import org.pathline.io.result.ModelFolder;
import org.pathline.pipeline.FittedField;
import org.pathline.pipeline.FittedParticles;
import org.pathline.tracks.InputException;

/** The model of a job, in its folder. A frame's summary is written last, and marks the frame as done. */
final class JobSink implements FrameSink {
    private final JobFolder folder;
    private final ModelFolder model;
    // A field is nearly always read soon after it is saved, and then kept by its reader.
    private final Map<Integer, SoftReference<FittedField>> unread = new ConcurrentHashMap<>();

    // The frames that this process has written or checked.
    private final Set<Integer> sound = ConcurrentHashMap.newKeySet();
    private final String job;

    private record Done(String job, FrameSummary summary, FrameChecksums checksums) {}

    /** Takes the job's fingerprint. */
    JobSink(JobFolder folder, ModelFolder model, String job) {
        this.folder = folder;
        this.model = model;
        this.job = job;
    }

    /** A frame whose files are damaged counts as not done. */
    @Override
    public boolean holds(int frame) {
        if (!sound.contains(frame) && Files.exists(folder.summary(frame)) && isIntact(frame)) {
            sound.add(frame);
        }
        return sound.contains(frame);
    }

    private boolean isIntact(int frame) {
        try {
            Done done = done(frame);
            return done.job.equals(job) && model.holds(frame, done.checksums);
        } catch (InputException e) {
            return false;
        }
    }

    @Override
    public void put(int frame, FittedFrame fitted) {
        folder.requireStill(job);
        FrameChecksums checksums = model.write(frame, fitted.particles(), fitted.field());
        Json.writeSealed(new Done(job, fitted.summary(), checksums), folder.summary(frame));
        sound.add(frame);
        fitted.field().ifPresent(field -> unread.put(frame, new SoftReference<>(field)));
    }

    @Override
    public FrameSummary summary(int frame) {
        return done(frame).summary;
    }

    FrameChecksums checksums(int frame) {
        return done(frame).checksums;
    }

    private Done done(int frame) {
        return Json.readSealed(folder.summary(frame), Done.class);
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
