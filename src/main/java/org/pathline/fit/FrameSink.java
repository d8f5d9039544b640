package org.pathline.fit;

import org.pathline.pipeline.ModelStore;

/** Takes finished frames from the {@link FrameLoop}, one thread at a time, and gives them back as a model. */
public interface FrameSink extends ModelStore {
    /** Whether it has a frame already, perhaps from another process. */
    boolean holds(int frame);

    void put(int frame, FittedFrame fitted);

    FrameSummary summary(int frame);
}
