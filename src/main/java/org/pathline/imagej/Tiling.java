package org.pathline.imagej;

import ij.IJ;
import ij.gui.GUI;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds room on the screen for new windows. ImageJ would put each almost on top of the last. */
final class Tiling {
    private static final int STEP = 8;

    private Tiling() {}

    /** Takes null in batch mode, where there are no windows. */
    static void place(@Nullable Window window) {
        if (window != null) {
            List<Rectangle> taken = Stream.of(Window.getWindows())
                    .filter(other -> !other.equals(window) && other.isShowing())
                    .map(Window::getBounds)
                    .toList();
            window.setLocation(leastCovering(window.getBounds(), taken, GUI.getMaxWindowBounds(IJ.getInstance())));
        }
    }

    /** The first place, in reading order, that hides least. Hiding much of one window counts most. */
    static Point leastCovering(Rectangle window, List<Rectangle> taken, Rectangle screen) {
        Point best = screen.getLocation();
        double least = Double.POSITIVE_INFINITY;
        for (int y = screen.y; y <= screen.y + Math.max(0, screen.height - window.height); y += STEP) {
            for (int x = screen.x; x <= screen.x + Math.max(0, screen.width - window.width); x += STEP) {
                Rectangle tried = new Rectangle(x, y, window.width, window.height);
                double hidden = taken.stream()
                        .filter(tried::intersects)
                        .mapToDouble(other -> Math.pow(area(tried.intersection(other)) / area(other), 2))
                        .sum();
                if (hidden < least) {
                    least = hidden;
                    best = tried.getLocation();
                }
            }
        }
        return best;
    }

    private static double area(Rectangle box) {
        return box.getWidth() * box.getHeight();
    }
}
