package org.pathline.imagej.dialog;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.GridBagConstraints;
import java.awt.Insets;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.pathline.analysis.Quantity;
import org.pathline.commands.task.Wording;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.tracks.Units;

/** One option in a dialog: its label, its editor and its unit. */
final class Row {
    static final Color WRONG = new Color(0xD03030);

    private static final int TOOLTIP_WIDTH = 320;

    final Option<?> option;
    final Editor editor;
    private final JLabel label;
    private final JLabel unit = new JLabel();
    private final JPanel frame = new JPanel(new BorderLayout());

    Row(Option<?> option, Predicate<Quantity> offered, Runnable changed) {
        this.option = option;
        editor = Editor.of(option, offered, changed);
        label = new JLabel(editor.widget() instanceof JCheckBox ? "" : option.label());
        label.setLabelFor(editor.widget());
        unit.setName(option.key() + ".unit");
        frame.setName(option.key() + ".row");
        frame.add(editor.widget());
        explain(label);
        explain(editor.widget());
        mark(false);
    }

    /** Adds it at the end of a panel with a grid-bag layout of three columns. */
    void addTo(JPanel panel, int line) {
        boolean wide = editor.widget() instanceof JPanel;
        GridBagConstraints cell = new GridBagConstraints();
        cell.gridy = line;
        cell.insets = new Insets(1, 4, 1, 4);
        cell.anchor = GridBagConstraints.LINE_END;
        panel.add(label, cell);
        cell.fill = GridBagConstraints.HORIZONTAL;
        cell.gridwidth = wide ? 2 : 1;
        panel.add(frame, cell);
        if (!wide) {
            cell.weightx = 1;
            panel.add(unit, cell);
        }
    }

    /** With this one, if it applies and differs from its default. */
    Options addTo(Options options) {
        String text = editor.text().get();
        return !applies()
                        || text.isEmpty()
                        || option.fallbackText()
                                .filter(standard -> standard.equals(option.canonical(text)))
                                .isPresent()
                ? options
                : options.withText(option, text);
    }

    /** Whether the option counts. It keeps its text while it does not. */
    boolean applies() {
        return frame.isVisible();
    }

    void setApplies(boolean applies) {
        Stream.of(label, frame, unit).forEach(part -> part.setVisible(applies));
    }

    void showUnit(Optional<Units> units) {
        unit.setText(" " + option.measure().unit(units));
    }

    void mark(boolean wrong) {
        frame.setBorder(wrong ? BorderFactory.createLineBorder(WRONG, 2) : BorderFactory.createEmptyBorder(2, 2, 2, 2));
    }

    private void explain(JComponent part) {
        if (part.getToolTipText() == null) {
            String help =
                    Wording.inMacroWords(option.help()).replace("&", "&amp;").replace("<", "&lt;");
            part.setToolTipText("<html><p width=" + TOOLTIP_WIDTH + ">" + help + "</p><p>In a macro: " + option.key()
                    + "</p></html>");
        }
        if (part instanceof JPanel) {
            Stream.of(part.getComponents()).map(JComponent.class::cast).forEach(this::explain);
        }
    }
}
