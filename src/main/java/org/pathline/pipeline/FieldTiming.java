package org.pathline.pipeline;

/** How a model's fields stand to its frames. */
public enum FieldTiming {
    EACH_FRAME,
    /** One field stands for the whole recording. It is the mean flow, whether or not the flow is steady. */
    ALL_FRAMES_POOLED
}
