package org.pathline.io;

import java.util.List;
import org.pathline.options.Options;

/** What {@link InputOptions#PIXEL_SIZE} says; no sizes if it was not given. */
record PixelSize(List<Double> sizes) {
    static PixelSize of(Options options) {
        return new PixelSize(options.given(InputOptions.PIXEL_SIZE).orElse(List.of()));
    }

    boolean suits(int axes) {
        return sizes.size() <= 1 || (sizes.size() >= axes && sizes.size() <= 3);
    }

    /** Whether it gives the size of the file's unit. One such as 1,-1 only flips an axis, and leaves the unit. */
    boolean scales() {
        return sizes.stream().anyMatch(size -> Math.abs(size) != 1) || (!sizes.isEmpty() && !sizes.contains(-1.0));
    }

    double size(int axis) {
        return sizes.isEmpty() ? 1 : sizes.get(axis % sizes.size());
    }
}
