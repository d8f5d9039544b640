package org.pathline.imagej;

import ij.IJ;
import ij.gui.GenericDialog;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.GridLayout;
import java.awt.Label;
import java.awt.Panel;
import java.awt.TextField;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.analysis.Quantity;
import org.pathline.commands.task.Failures;
import org.pathline.commands.task.FileOptions;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.tracks.InputException;
import org.pathline.volume.VolumeOptions;

/** Asks for a command's options: the basic ones first, and all of them behind Advanced. */
final class OptionDialog {
    private static final int MOST_ROWS = 12;
    private static final int CROWDED_COLUMNS = 3;
    private static final String AUTO = "auto";
    private static final Map<String, String> LABELS =
            Map.of("dt", "Frame interval", "out", "Save as", "volumes", "Show", "result", "Result (or the open flow)");

    private final MenuCommand command;
    // What was typed, by option. It outlives one dialog, so that a mistake costs no retyping.
    private final Map<Option<?>, String> entries = new LinkedHashMap<>();

    OptionDialog(MenuCommand command) {
        this.command = command;
    }

    /** Empty if the user cancels. */
    Optional<Options> ask() {
        boolean advanced = false;
        while (true) {
            List<Option<?>> shown = advanced ? command.task().options() : command.basic();
            GenericDialog dialog =
                    new GenericDialog("Pathline: " + command.task().name());
            dialog.setInsets(0, 0, 8);
            dialog.addMessage(command.task().description()
                    + (!advanced && shown.contains(FileOptions.TRACKS)
                            ? "\nDrop a file or folder on the first field. Leave blank what you do not know."
                            : ""));
            Map<Option<?>, Supplier<String>> widgets = addWidgets(dialog, shown);
            dialog.enableYesNoCancel("OK", advanced ? "Basic..." : "Advanced...");
            dialog.addHelp(help(shown));
            dialog.showDialog();
            if (dialog.wasCanceled()) {
                return Optional.empty();
            }
            widgets.forEach((option, widget) -> entries.put(option, widget.get().strip()));
            advanced ^= !dialog.wasOKed();
            try {
                if (dialog.wasOKed()) {
                    return Optional.of(options());
                }
            } catch (InputException e) {
                IJ.showMessage("Pathline", PathlinePlugIn.inMacroWords(Failures.explain(e)));
            }
        }
    }

    private Options options() {
        Options options = Options.NONE;
        for (Map.Entry<Option<?>, String> entry : entries.entrySet()) {
            if (!entry.getValue().isEmpty()
                    && !entry.getValue().equals(entry.getKey().fallbackText().orElse(AUTO))) {
                options = options.withText(entry.getKey(), entry.getValue());
            }
        }
        return options;
    }

    /** The widgets are read directly, because the dialog's own getters would record keys made from the labels. */
    private Map<Option<?>, Supplier<String>> addWidgets(GenericDialog dialog, List<Option<?>> shown) {
        Map<Option<?>, Supplier<String>> widgets = new LinkedHashMap<>();
        if (shown.size() <= MOST_ROWS) {
            shown.forEach(option -> widgets.put(option, addRow(dialog, option)));
            return widgets;
        }
        Panel grid = new Panel(new GridLayout(0, 2 * CROWDED_COLUMNS, 6, 3));
        for (Option<?> option : shown) {
            grid.add(new Label(label(option), Label.RIGHT));
            widgets.put(option, addCell(grid, option));
        }
        dialog.addPanel(grid);
        return widgets;
    }

    private Supplier<String> addCell(Panel grid, Option<?> option) {
        if (option.type().choices().isEmpty()) {
            TextField field = new TextField(text(option), 12);
            grid.add(field);
            return field::getText;
        }
        Choice choice = new Choice();
        choices(option).forEach(choice::add);
        choice.select(text(option));
        grid.add(choice);
        return choice::getSelectedItem;
    }

    private Supplier<String> addRow(GenericDialog dialog, Option<?> option) {
        if (!option.type().choices().isEmpty()) {
            dialog.addChoice(label(option), choices(option).toArray(String[]::new), text(option));
            return ((Choice) dialog.getChoices().lastElement())::getSelectedItem;
        }
        if (option.equals(VolumeOptions.VOLUMES)) {
            return addQuantities(dialog, label(option), text(option));
        }
        if (!option.type().label().equals("PATH")) {
            dialog.addStringField(label(option), text(option), 14);
        } else if (option.equals(FileOptions.RESULT)) {
            dialog.addDirectoryField(label(option), text(option), 32);
        } else {
            dialog.addFileField(label(option), text(option), 32);
        }
        return ((TextField) dialog.getStringFields().lastElement())::getText;
    }

    private String text(Option<?> option) {
        return entries.getOrDefault(option, option.fallbackText().orElse(""));
    }

    private static String label(Option<?> option) {
        return LABELS.getOrDefault(
                option.key(),
                Character.toUpperCase(option.key().charAt(0))
                        + option.key().substring(1).replace('_', ' '));
    }

    private static List<String> choices(Option<?> option) {
        return Stream.concat(
                        Stream.of(AUTO).filter(none -> option.fallback() == null), option.type().choices().stream())
                .toList();
    }

    private static Supplier<String> addQuantities(GenericDialog dialog, String label, String text) {
        Quantity[] all = Quantity.values();
        List<String> keys = List.of(text.split("\\s*,\\s*", -1));
        boolean[] ticked = new boolean[all.length];
        IntStream.range(0, all.length).forEach(i -> ticked[i] = keys.contains(all[i].key()));
        dialog.addCheckboxGroup(
                (all.length + 2) / 3,
                3,
                Arrays.stream(all).map(Quantity::title).toArray(String[]::new),
                ticked,
                new String[] {label, "", ""});
        List<?> boxes = dialog.getCheckboxes();
        return () -> VolumeOptions.QUANTITIES
                .format()
                .apply(IntStream.range(0, all.length)
                        .filter(i -> ((Checkbox) boxes.get(i)).getState())
                        .mapToObj(i -> all[i])
                        .toList());
    }

    private static String help(List<Option<?>> shown) {
        return shown.stream()
                .map(option -> "<tr><td valign=top><b>" + option.key() + "</b></td><td width=480>"
                        + PathlinePlugIn.inMacroWords(option.help()) + "</td></tr>")
                .collect(Collectors.joining(
                        "", "<html><p>The bold words are the keys for macros.</p><table>", "</table></html>"));
    }
}
