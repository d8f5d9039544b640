package org.pathline.trajectory;

/** What screening made of a sample. The order is part of the result format. */
public enum Verdict {
    GOOD,
    /** Off its own track. */
    SPIKE,
    /** The first sample after a jump to another particle; the track is cut before it. */
    WRONG_LINK,
    /** On a track that ignores the flow around it. */
    GHOST,
    /** Measured inside a body. */
    IN_BODY,
    /** Sound, but on a second track of a particle that is already tracked. */
    TWIN;

    private static final Verdict[] ALL = values();

    @SuppressWarnings("EnumOrdinal")
    public static Verdict ofCode(long code) {
        return ALL[(int) code];
    }

    /** Whether the sample is no true measurement of the fluid. */
    public boolean isOutlier() {
        return this != GOOD && this != TWIN;
    }

    /** Its number in a saved result. */
    @SuppressWarnings("EnumOrdinal")
    public int code() {
        return ordinal();
    }
}
