package org.pathline.figure;

import java.util.function.Consumer;

/** A figure that one action draws. */
public record Drawing(Size size, Consumer<Pen> action) implements Figure {
    @Override
    public void draw(Pen pen) {
        action.accept(pen);
    }
}
