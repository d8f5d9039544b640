package org.pathline.pipeline;

/** Which parts are plugged into the pipeline. */
public enum Method {
    /** Weighted and regularised, with every setting learnt from the data. */
    AUTO,
    /** Li and Pan's, with fixed settings. */
    PUBLISHED
}
