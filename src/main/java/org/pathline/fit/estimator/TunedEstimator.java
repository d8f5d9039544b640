package org.pathline.fit.estimator;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.pathline.pipeline.FieldTiming;
import org.pathline.pipeline.Report;

/**
 * An estimator whose choices are all made. It fits blocks of consecutive frames. A block comes out the same whichever
 * were fitted before it, and comes soonest if they ascend.
 */
public interface TunedEstimator {
    SavedPlan plan();

    FieldTiming timing();

    /** The frames in a block. The first starts at frame 0, and the last may be shorter. */
    default int blockSize() {
        return 1;
    }

    /** Whether every estimate has a {@link FrameEstimate#timeDerivative}. If not, none has. */
    default boolean givesTimeDerivative() {
        return false;
    }

    /** About the heap that it needs, for frames of so many samples, while several blocks are in hand. */
    double overlappingBytes(int samplesAFrame);

    /**
     * Begins a block, from its first frame up to but not including the end. It is called by one thread at a time. What
     * it returns gives an estimate for each frame, and may run while the next block is begun.
     */
    Supplier<List<FrameEstimate>> begin(int first, int end);

    /** Once all frames are fitted, adds to the report what their {@link FrameEstimate#figures} say. */
    default void describe(List<Map<String, double[]>> figures, Report report) {}
}
