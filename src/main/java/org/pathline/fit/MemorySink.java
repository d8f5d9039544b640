package org.pathline.fit;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.pathline.geometry.Bodies;
import org.pathline.pipeline.FittedField;
import org.pathline.pipeline.FittedParticles;

/** Keeps a model on the heap. */
public final class MemorySink implements FrameSink {
    private final Map<Integer, FittedFrame> frames = new ConcurrentHashMap<>();

    @Override
    public boolean holds(int frame) {
        return frames.containsKey(frame);
    }

    @Override
    public void put(int frame, FittedFrame fitted) {
        frames.put(frame, fitted);
    }

    @Override
    public FrameSummary summary(int frame) {
        return held(frame).summary();
    }

    @Override
    public FittedParticles particles(int frame) {
        return held(frame).particles();
    }

    @Override
    public FittedField field(int frame, Bodies bodies) {
        return held(frame).field().orElseThrow();
    }

    private FittedFrame held(int frame) {
        return Optional.ofNullable(frames.get(frame)).orElseThrow(() -> new IndexOutOfBoundsException(frame));
    }
}
