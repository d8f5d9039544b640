package org.pathline.pipeline;

import java.util.ArrayList;
import java.util.List;
import org.pathline.geometry.Bodies;

/** Keeps a model on the heap. */
final class MemoryStore implements ModelStore {
    private final List<FittedFrame> frames = new ArrayList<>();

    @Override
    public void put(int frame, FittedFrame fitted) {
        frames.add(frame, fitted);
    }

    @Override
    public FittedParticles particles(int frame) {
        return frames.get(frame).particles();
    }

    @Override
    public FittedField field(int frame, Bodies bodies) {
        return frames.get(frame).field().orElseThrow();
    }
}
