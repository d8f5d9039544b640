package org.pathline.imagej.explorer;

import java.awt.Point;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Turns a view as the mouse drags. */
final class Turning extends MouseAdapter {
    private static final double DEGREES_A_PIXEL = 0.4;

    private final Supplier<List<Double>> current;
    private final Consumer<List<Double>> turned;
    private Point grabbed = new Point();
    private List<Double> start = List.of();

    /** Both are the azimuth and the elevation. */
    Turning(Supplier<List<Double>> current, Consumer<List<Double>> turned) {
        this.current = current;
        this.turned = turned;
    }

    @Override
    public void mousePressed(MouseEvent event) {
        grabbed = event.getPoint();
        start = current.get();
    }

    @Override
    public void mouseDragged(MouseEvent event) {
        turned.accept(List.of(
                Math.rint(Math.IEEEremainder(start.get(0) - DEGREES_A_PIXEL * (event.getX() - grabbed.x), 360)),
                Math.rint(Math.max(-90, Math.min(90, start.get(1) + DEGREES_A_PIXEL * (event.getY() - grabbed.y))))));
    }
}
