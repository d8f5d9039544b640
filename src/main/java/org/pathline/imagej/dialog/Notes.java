package org.pathline.imagej.dialog;

import javax.swing.BorderFactory;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.UIManager;

/** Text in a dialog. A label would read a file's name as HTML. */
final class Notes {
    private Notes() {}

    static JTextArea area(String name, int rows) {
        JTextArea area = new JTextArea(rows, 0);
        area.setName(name);
        area.setEditable(false);
        area.setFocusable(false);
        area.setOpaque(false);
        area.setLineWrap(true);
        area.setWrapStyleWord(true);
        area.setFont(UIManager.getFont("Label.font"));
        return area;
    }

    /** It keeps its height, however long the text. */
    static JScrollPane scrolling(JTextArea area) {
        JScrollPane pane = new JScrollPane(area);
        pane.setBorder(BorderFactory.createEmptyBorder(2, 4, 2, 4));
        pane.setMinimumSize(pane.getPreferredSize());
        return pane;
    }
}
