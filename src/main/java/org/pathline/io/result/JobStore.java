package org.pathline.io.result;

import java.nio.file.Files;
import java.util.Optional;
import org.pathline.geometry.Bodies;
import org.pathline.pipeline.FittedField;
import org.pathline.pipeline.FittedFrame;
import org.pathline.pipeline.FittedParticles;
import org.pathline.pipeline.Fitting;
import org.pathline.pipeline.ModelStore;

/** The model of a job. A frame that is asked for and not yet there is fitted and saved. */
final class JobStore implements ModelStore {
    private final JobFolder folder;
    private final ModelFolder model;
    private final Fitting fitting;
    // Its field is nearly always read next.
    private int latestFrame = -1;
    private Optional<FittedField> latest = Optional.empty();

    JobStore(JobFolder folder, ModelFolder model, Fitting fitting) {
        this.folder = folder;
        this.model = model;
        this.fitting = fitting;
    }

    @Override
    public void put(int frame, FittedFrame fitted) {
        model.put(frame, fitted);
        Json.write(fitted.summary(), folder.summary(frame));
        latestFrame = frame;
        latest = fitted.field();
    }

    @Override
    public FittedParticles particles(int frame) {
        require(frame);
        return model.particles(frame);
    }

    @Override
    public FittedField field(int frame, Bodies bodies) {
        require(frame);
        return latest.filter(field -> frame == latestFrame).orElseGet(() -> model.field(frame, bodies));
    }

    void require(int frame) {
        if (!Files.exists(folder.summary(frame))) {
            latest = Optional.empty();
            put(frame, fitting.fit(frame));
        }
    }
}
