package org.pathline.imagej.viewer;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Container;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.SwingConstants;
import javax.swing.Timer;
import org.pathline.figure.Colouring;
import org.pathline.figure.Pen;
import org.pathline.figure.Typeface;

/** The strip beside the viewer's canvas: what is shown, the physical time, and the colour bars. */
@SuppressWarnings("serial")
final class Legend extends JComponent {
    private static final int POLLING_MILLISECONDS = 100;

    private static final double LONGEST_BAR = 300;

    private final JLabel title = new JLabel(" ", SwingConstants.CENTER);
    private IntFunction<String> titles = time -> " ";
    private List<Colouring> bars = List.of();

    /** Takes the viewer's window, and what tells its time point. */
    Legend(JFrame window, IntSupplier timePoint) {
        title.setName("title");
        title.setOpaque(true);
        title.setBackground(Color.WHITE);
        title.setForeground(new Color(Pen.INK));
        title.setFont(Typeface.font());
        title.setBorder(BorderFactory.createEmptyBorder(6, 6, 6, 6));
        window.add(title, BorderLayout.NORTH);
        window.add(this, BorderLayout.EAST);
        Timer clock = new Timer(POLLING_MILLISECONDS, null);
        clock.addActionListener(event -> {
            title.setText(titles.apply(timePoint.getAsInt()));
            if (!window.isDisplayable()) {
                clock.stop();
            }
        });
        clock.start();
    }

    void show(List<String> titleAtEachTime, List<Colouring> colourBars) {
        titles = time -> titleAtEachTime.get(Math.max(0, Math.min(time, titleAtEachTime.size() - 1)));
        bars = colourBars;
        int width = bars.isEmpty()
                ? 0
                : 14 + (int) bars.stream().mapToDouble(Colouring::barWidth).sum();
        // The window gives way, so that the canvas keeps its size.
        Container window = getTopLevelAncestor();
        window.setSize(window.getWidth() + width - getPreferredSize().width, window.getHeight());
        setPreferredSize(new Dimension(width, 0));
        revalidate();
        repaint();
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, getWidth(), getHeight());
        double height = Math.min(LONGEST_BAR, 0.8 * getHeight());
        Colouring.drawBars(new Pen((Graphics2D) graphics), bars, 14, getHeight() / 2.0, height);
    }
}
