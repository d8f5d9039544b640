package org.pathline.scene;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The text and the colour bars of a picture. */
final class Captions {
    private static final int BAR_WIDTH = 16;
    private static final int BAR_HEIGHT = 160;

    private Captions() {}

    /** Leaves a picture bare on a machine that has no fonts, as cluster nodes often do not. */
    static void add(
            BufferedImage picture, String title, Map<String, double[]> labels, List<Layer.Colouring> colourings) {
        try {
            Graphics2D pen = picture.createGraphics();
            pen.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
            pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 15));
            pen.setColor(Color.DARK_GRAY);
            pen.drawString(title, 20, 28);
            labels.forEach((text, place) -> pen.drawString(
                    text,
                    Math.max(
                            4,
                            (int) place[0]
                                    - (place[0] < 0.46 * picture.getWidth()
                                            ? pen.getFontMetrics().stringWidth(text) + 10
                                            : -10)),
                    (int) place[1] + 20));
            int top = 70;
            for (Layer.Colouring colouring : colourings) {
                bar(pen, colouring, picture.getWidth() - 140, top);
                top += BAR_HEIGHT + 60;
            }
            pen.dispose();
        } catch (LinkageError | InternalError | RuntimeException e) {
            System.err.println("The picture has no captions, because Java found no fonts: " + e);
        }
    }

    private static void bar(Graphics2D pen, Layer.Colouring colouring, int left, int top) {
        for (int y = 0; y < BAR_HEIGHT; y++) {
            pen.setColor(
                    new Color(colouring.rgb(colouring.max() - (colouring.max() - colouring.min()) * y / BAR_HEIGHT)));
            pen.fillRect(left, top + y, BAR_WIDTH, 1);
        }
        pen.setColor(Color.DARK_GRAY);
        pen.drawString(colouring.label(), left, top - 12);
        pen.drawString(String.format(Locale.ROOT, "%.3g", colouring.max()), left + BAR_WIDTH + 6, top + 11);
        pen.drawString(String.format(Locale.ROOT, "%.3g", colouring.min()), left + BAR_WIDTH + 6, top + BAR_HEIGHT);
    }
}
