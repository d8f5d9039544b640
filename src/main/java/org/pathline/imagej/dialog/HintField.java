package org.pathline.imagej.dialog;

import java.awt.Color;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Toolkit;
import java.util.Map;
import javax.swing.JTextField;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;

/** A text field that shows a grey hint while it is blank. */
@SuppressWarnings("serial")
final class HintField extends JTextField {
    private static final int COLUMNS = 20;

    private final String hint;

    HintField(String hint, Runnable changed) {
        super(COLUMNS);
        this.hint = hint;
        getDocument().addDocumentListener(new DocumentListener() {
            @Override
            public void insertUpdate(DocumentEvent event) {
                changed.run();
            }

            @Override
            public void removeUpdate(DocumentEvent event) {
                changed.run();
            }

            @Override
            public void changedUpdate(DocumentEvent event) {
                changed.run();
            }
        });
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        super.paintComponent(graphics);
        if (getText().isEmpty()) {
            if (Toolkit.getDefaultToolkit().getDesktopProperty("awt.font.desktophints")
                    instanceof Map<?, ?> smoothing) {
                ((Graphics2D) graphics).addRenderingHints(smoothing);
            }
            graphics.setColor(Color.GRAY);
            graphics.drawString(hint, getInsets().left + 2, getBaseline(getWidth(), getHeight()));
        }
    }
}
