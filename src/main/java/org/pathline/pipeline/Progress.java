package org.pathline.pipeline;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Hears how far long work has come, and may stop it. */
public interface Progress {
    Progress SILENT = (stage, fraction) -> {};

    /** Reports the stage in plain words, and the fraction of it that is done. Calls may come from any thread. */
    void update(String stage, double fraction);

    /** Polled often, from any thread. Once true, the work ends in a {@link CancellationException}. */
    default boolean cancelled() {
        return false;
    }

    /** Internal: a long fit offers once the flow of its first frame, which can be read at that time while it runs. */
    default void glimpse(Supplier<Reconstruction> flow, double time) {}
}
