package org.pathline.pipeline;

/** Which estimator fits the flow. */
public enum Method {
    /** Weighted and regularised, with every setting learnt from the data. */
    AUTO,
    /** Li and Pan's, with fixed settings. */
    PUBLISHED,
    /** The automatic method, and over it a fit of many frames at once to the momentum equation. */
    DYNAMICS
}
