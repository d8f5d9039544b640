package org.pathline.fit;

import java.util.stream.IntStream;

/** The frames of a recording in blocks of one size. A block is fitted at once, and by one process. */
public record Blocks(int frames, int size) {
    public int count() {
        return (frames + size - 1) / size;
    }

    public int containing(int frame) {
        return frame / size;
    }

    public int first(int block) {
        return block * size;
    }

    /** The frame after its last. */
    public int end(int block) {
        return Math.min(frames, first(block) + size);
    }

    public IntStream framesOf(int block) {
        return IntStream.range(first(block), end(block));
    }
}
