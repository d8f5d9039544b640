package org.pathline.imagej.explorer;

import java.awt.Color;
import java.awt.Graphics;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.awt.event.MouseAdapter;
import java.awt.image.BufferedImage;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;
import org.pathline.figure.Size;

/** Shows the latest picture that was drawn for its size. */
@SuppressWarnings("serial")
final class FigureView extends JComponent {
    private static final int LEAST_SIDE = 200;

    private @Nullable BufferedImage picture;

    FigureView(String name, MouseAdapter mouse, Runnable resized) {
        setName(name);
        addMouseListener(mouse);
        addMouseMotionListener(mouse);
        addMouseWheelListener(mouse);
        addComponentListener(new ComponentAdapter() {
            @Override
            public void componentResized(ComponentEvent event) {
                resized.run();
            }
        });
    }

    /** The screen's own pixels, of which a dense one has several in each of Java's. */
    double density() {
        return getGraphicsConfiguration().getDefaultTransform().getScaleX();
    }

    Size pixels() {
        return new Size(Math.max(LEAST_SIDE, (int) (density() * getWidth())), Math.max(LEAST_SIDE, (int)
                (density() * getHeight())));
    }

    void show(BufferedImage latest) {
        picture = latest;
        repaint();
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, getWidth(), getHeight());
        if (picture != null) {
            graphics.drawImage(
                    picture,
                    0,
                    0,
                    (int) (picture.getWidth() / density()),
                    (int) (picture.getHeight() / density()),
                    null);
        }
    }
}
