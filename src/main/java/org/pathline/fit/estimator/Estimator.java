package org.pathline.fit.estimator;

import java.util.List;
import org.pathline.fit.frames.FitContext;
import org.pathline.fit.frames.TuningFrames;
import org.pathline.options.Option;
import org.pathline.options.Options;

/**
 * A method that turns tracks into fields. It first learns a plan from the whole recording. Any process can then follow
 * that plan, and gets the same bits. EstimatorContractTest holds every estimator to this.
 */
public interface Estimator {
    /** The options that it takes besides {@link Settings#OF_ALL_METHODS}. Giving one to another method is an error. */
    List<Option<?>> options();

    /** Throws {@link InputException} if the options contradict one another. It is called before tracks are read. */
    default void check(Options options) {}

    /** Learns whatever the options leave open, and puts into the context's report what it chose and what is wrong. */
    TunedEstimator tune(FitContext context, TuningFrames tuningFrames);

    /** Takes up a plan that was made for the same tracks and options. It learns nothing, and reports nothing. */
    TunedEstimator follow(SavedPlan plan, FitContext context);

    /** A heap that has no more than this for each particle of a frame is known to be too small. */
    default double leastBytesAParticle() {
        return 2000;
    }
}
