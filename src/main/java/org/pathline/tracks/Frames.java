package org.pathline.tracks;

import java.util.AbstractList;
import java.util.Objects;
import java.util.function.IntFunction;

/** Internal: frames that are fetched whenever they are asked for. */
public final class Frames extends AbstractList<Frame> {
    private final int size;
    private final IntFunction<Frame> fetch;

    public Frames(int size, IntFunction<Frame> fetch) {
        this.size = size;
        this.fetch = fetch;
    }

    @Override
    public Frame get(int index) {
        return fetch.apply(Objects.checkIndex(index, size));
    }

    @Override
    public int size() {
        return size;
    }
}
