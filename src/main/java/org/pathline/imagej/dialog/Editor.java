package org.pathline.imagej.dialog;

import java.awt.GridLayout;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import org.pathline.analysis.Quantity;
import org.pathline.options.Option;
import org.pathline.options.ValueType;
import org.pathline.pipeline.Settings;
import org.pathline.volume.VolumeOptions;

/** The widget for one option. Its text is blank for the option's default. */
record Editor(JComponent widget, Supplier<String> text, Consumer<String> setText) {
    private static final String AUTOMATIC = "automatic";
    private static final int QUANTITY_COLUMNS = 4;
    private static final int LONGEST_LIST = 24;

    /** Takes the quantities to offer, if it asks for any, and what to call after each change. */
    static Editor of(Option<?> option, Predicate<Quantity> offered, Runnable changed) {
        if (option.type().equals(VolumeOptions.QUANTITIES)) {
            return quantities(option, offered, changed);
        }
        if (option.type().kind() == ValueType.Kind.FLAG) {
            return checkbox(option, changed);
        }
        if (!option.type().choices().isEmpty()) {
            return choice(option, changed);
        }
        HintField field = new HintField(hint(option), changed);
        field.setName(option.key());
        return new Editor(
                option.type().kind().isPath() ? new PathField(field, option) : field,
                () -> field.getText().strip(),
                field::setText);
    }

    private static String hint(Option<?> option) {
        if (option.equals(Settings.DENSITY)) {
            return "none: pressure per unit density";
        }
        if (option.equals(Settings.VISCOSITY)) {
            return "if you know it";
        }
        boolean isList = option.type().kind() == ValueType.Kind.LIST;
        boolean isLearnt = Settings.OPTIONS.contains(option) && !option.equals(Settings.BODIES);
        return option.fallbackText().orElse(isList ? option.type().label() : isLearnt ? AUTOMATIC : "");
    }

    private static Editor checkbox(Option<?> option, Runnable changed) {
        JCheckBox box = new JCheckBox(option.label());
        box.setName(option.key());
        box.addItemListener(event -> changed.run());
        return filled(
                option,
                box,
                () -> String.valueOf(box.isSelected()),
                text -> box.setSelected(Boolean.parseBoolean(text)));
    }

    private static Editor choice(Option<?> option, Runnable changed) {
        JComboBox<String> list = new JComboBox<>();
        list.setName(option.key());
        Stream.concat(Stream.of(AUTOMATIC).filter(none -> option.fallback() == null), option.type().choices().stream())
                .forEach(list::addItem);
        list.setMaximumRowCount(LONGEST_LIST);
        list.addActionListener(event -> changed.run());
        return filled(option, list, () -> String.valueOf(list.getSelectedItem()), list::setSelectedItem);
    }

    private static Editor quantities(Option<?> option, Predicate<Quantity> offered, Runnable changed) {
        JPanel panel = new JPanel(new GridLayout(0, QUANTITY_COLUMNS));
        Map<Quantity, JCheckBox> boxes = new EnumMap<>(Quantity.class);
        for (Quantity quantity : Stream.of(Quantity.values()).filter(offered).toList()) {
            JCheckBox box = new JCheckBox(quantity.title());
            box.setName(option.key() + "." + quantity.key());
            box.setToolTipText("In a macro: " + option.key() + "=" + quantity.key());
            box.addItemListener(event -> changed.run());
            boxes.put(quantity, box);
            panel.add(box);
        }
        // Ticks have no order, so the default's own comes first.
        List<Quantity> order = Stream.concat(
                        VolumeOptions.QUANTITIES
                                .parse()
                                .apply(option.fallbackText().orElseThrow())
                                .stream(),
                        boxes.keySet().stream())
                .distinct()
                .toList();
        return filled(
                option,
                panel,
                () -> VolumeOptions.QUANTITIES
                        .format()
                        .apply(order.stream()
                                .filter(quantity -> Objects.requireNonNull(boxes.get(quantity))
                                        .isSelected())
                                .toList()),
                text -> boxes.forEach((quantity, box) ->
                        box.setSelected(List.of(text.split(",", -1)).contains(quantity.key()))));
    }

    /** For a widget that cannot be blank, and shows the default instead. */
    private static Editor filled(Option<?> option, JComponent widget, Supplier<String> shown, Consumer<String> show) {
        String standard = option.fallbackText().orElse(AUTOMATIC);
        return new Editor(
                widget,
                () -> shown.get().equals(standard) ? "" : shown.get(),
                text -> show.accept(text.isEmpty() ? standard : text));
    }
}
