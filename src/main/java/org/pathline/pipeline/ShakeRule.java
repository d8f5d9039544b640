package org.pathline.pipeline;

/** What becomes of the quick motion that all particles share. */
public enum ShakeRule {
    KEEP,
    REMOVE
}
