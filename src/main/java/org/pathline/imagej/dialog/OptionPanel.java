package org.pathline.imagej.dialog;

import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextField;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.tracks.Units;

/** Fields for some options, in a window that follows each change at once. */
@SuppressWarnings("serial")
public final class OptionPanel extends JPanel {
    private static final int COLUMNS = 13;

    private final Map<Option<?>, Row> rows = new LinkedHashMap<>();
    private final Consumer<Option<?>> changed;
    private final Units units;
    private int lines;

    /** Takes what to tell of each option that has changed. */
    public OptionPanel(Units units, Consumer<Option<?>> changed) {
        super(new GridBagLayout());
        this.units = units;
        this.changed = changed;
    }

    public void addField(Option<?> option, Options initial) {
        Row row = new Row(option, any -> true, () -> {
            if (rows.containsKey(option)) {
                changed.accept(option);
            }
        });
        row.editor.setText().accept(initial.text(option).map(option::canonical).orElse(""));
        row.showUnit(Optional.of(units));
        if (row.editor.widget() instanceof JTextField field) {
            field.setColumns(COLUMNS);
        }
        rows.put(option, row);
        row.addTo(this, lines++);
        OptionDialog.usePlainType(this);
    }

    /** Under the field before, in the columns of its label and its editor. */
    public void addHelpers(JComponent left, JComponent right) {
        GridBagConstraints cell = new GridBagConstraints();
        cell.gridy = lines++;
        cell.insets = new Insets(1, 6, 1, 6);
        cell.anchor = GridBagConstraints.LINE_END;
        add(left, cell);
        cell.fill = GridBagConstraints.HORIZONTAL;
        add(right, cell);
        OptionDialog.usePlainType(this);
    }

    public <T> void set(Option<T> option, T value) {
        setText(option, option.type().format().apply(value));
    }

    /** Back to the default. */
    public void clear(Option<?>... options) {
        Stream.of(options).forEach(option -> setText(option, ""));
    }

    private void setText(Option<?> option, String text) {
        Objects.requireNonNull(rows.get(option)).editor.setText().accept(text);
    }

    /** Throws {@link InputException} for a text that is no value, whose field is marked. */
    public Options options() {
        Options options = Options.NONE;
        for (Row row : rows.values()) {
            row.mark(true);
            options = row.addTo(options);
            row.mark(false);
        }
        return options;
    }
}
