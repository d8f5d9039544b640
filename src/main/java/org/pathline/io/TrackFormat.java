package org.pathline.io;

/** One way in which trackers save their tracks. */
interface TrackFormat {
    /** The value of {@code --format}. */
    String name();

    /** A quick look, which throws nothing. */
    boolean recognises(Source source);

    void read(Source source, SampleTable samples);
}
