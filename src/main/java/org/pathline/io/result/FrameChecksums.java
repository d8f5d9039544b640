package org.pathline.io.result;

/** Those of the files of one frame. A frame that shares the field of frame 0 has zeros for the last two. */
public record FrameChecksums(int particles, int field, int pressure) {}
