package org.pathline.io.result;

import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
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
    // The fields that were saved last, which are nearly always read next.
    private final Deque<Map.Entry<Integer, FittedField>> latest = new ArrayDeque<>();
    private int mostLatest = 1;

    JobStore(JobFolder folder, ModelFolder model, Fitting fitting) {
        this.folder = folder;
        this.model = model;
        this.fitting = fitting;
    }

    @Override
    public void put(int frame, FittedFrame fitted) {
        model.put(frame, fitted);
        Json.write(fitted.summary(), folder.summary(frame));
        makeRoom();
        fitted.field().ifPresent(field -> latest.addLast(Map.entry(frame, field)));
    }

    @Override
    public FittedParticles particles(int frame) {
        require(frame);
        return model.particles(frame);
    }

    @Override
    public FittedField field(int frame, Bodies bodies) {
        require(frame);
        return latest.stream()
                .filter(entry -> entry.getKey() == frame)
                .map(Map.Entry::getValue)
                .findFirst()
                .orElseGet(() -> model.field(frame, bodies));
    }

    void require(int frame) {
        if (lacks(frame)) {
            makeRoom();
            put(frame, fitting.begin(frame).get());
        }
    }

    boolean lacks(int frame) {
        return !Files.exists(folder.summary(frame));
    }

    void keepFields(int count) {
        mostLatest = count;
    }

    private void makeRoom() {
        if (latest.size() == mostLatest) {
            latest.removeFirst();
        }
    }
}
