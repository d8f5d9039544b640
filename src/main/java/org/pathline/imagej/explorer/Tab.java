package org.pathline.imagej.explorer;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.util.function.IntConsumer;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JSlider;
import javax.swing.ScrollPaneConstants;
import org.pathline.commands.task.Task;
import org.pathline.options.Options;

/** One view of the explorer. Its methods are called on the event thread. */
interface Tab {
    String title();

    JComponent panel();

    /** The task that gives what it shows. */
    Task task();

    /** The options for that task. Throws {@link InputException} if a field holds no value. */
    Options options();

    /** Brings it up to date, in the background. */
    void refresh();

    void stop();

    /** A picture, with its controls to the right. */
    static JComponent beside(FigureView view, JComponent controls) {
        JPanel top = new JPanel(new BorderLayout());
        top.setBorder(BorderFactory.createEmptyBorder(8, 4, 8, 4));
        top.add(controls, BorderLayout.NORTH);
        JPanel both = new JPanel(new BorderLayout());
        both.add(view, BorderLayout.CENTER);
        both.add(
                new JScrollPane(
                        top,
                        ScrollPaneConstants.VERTICAL_SCROLLBAR_AS_NEEDED,
                        ScrollPaneConstants.HORIZONTAL_SCROLLBAR_NEVER),
                BorderLayout.EAST);
        return both;
    }

    static JButton button(String label, String help, Runnable action) {
        JButton button = new JButton(label);
        button.setName(label);
        button.setToolTipText(help);
        button.addActionListener(event -> action.run());
        return button;
    }

    static JSlider slider(String name, int steps, int start, IntConsumer moved) {
        JSlider slider = new JSlider(0, steps, start);
        slider.setName(name);
        slider.setPreferredSize(new Dimension(120, slider.getPreferredSize().height));
        slider.addChangeListener(event -> moved.accept(slider.getValue()));
        return slider;
    }
}
