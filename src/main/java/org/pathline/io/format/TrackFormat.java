package org.pathline.io.format;

import org.pathline.io.samples.SampleTable;
import org.pathline.io.source.Source;

/** One way in which trackers save their tracks. */
public interface TrackFormat {
    /** The value of {@code --format}. */
    String name();

    /** A quick look, which throws nothing. */
    boolean recognises(Source source);

    /** Whether its files may each be one frame of a series. */
    default boolean readsSeries() {
        return false;
    }

    void read(Source source, SampleTable samples);
}
