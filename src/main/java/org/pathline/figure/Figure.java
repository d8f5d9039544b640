package org.pathline.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;

/** A picture that is ready to be drawn, on the screen or into a file of any format. */
public interface Figure {
    Size size();

    void draw(Pen pen);

    /** Draws it on white, over the pixels of its size. */
    default void paint(Graphics2D graphics) {
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, size().width(), size().height());
        graphics.scale(size().scale(), size().scale());
        draw(new Pen(graphics));
    }

    default BufferedImage image() {
        BufferedImage image = new BufferedImage(size().width(), size().height(), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        paint(graphics);
        graphics.dispose();
        return image;
    }
}
