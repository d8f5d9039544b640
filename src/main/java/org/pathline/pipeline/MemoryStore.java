package org.pathline.pipeline;

import java.util.ArrayList;
import java.util.List;
import org.pathline.geometry.Bodies;

/** Keeps a model on the heap. */
final class MemoryStore implements ModelStore {
    private final List<FittedParticles> particles = new ArrayList<>();
    private final List<FittedField> fields = new ArrayList<>();

    @Override
    public void put(int frame, FittedParticles fitted) {
        particles.add(frame, fitted);
    }

    @Override
    public void put(int frame, FittedField field) {
        fields.add(frame, field);
    }

    @Override
    public FittedParticles particles(int frame) {
        return particles.get(frame);
    }

    @Override
    public FittedField field(int frame, Bodies bodies) {
        return fields.get(frame);
    }
}
