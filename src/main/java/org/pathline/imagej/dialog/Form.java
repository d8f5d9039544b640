package org.pathline.imagej.dialog;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.swing.BorderFactory;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTabbedPane;
import javax.swing.Timer;
import org.pathline.commands.task.Failures;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.Task;
import org.pathline.commands.task.Wording;
import org.pathline.fit.Estimators;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.pipeline.Medium;
import org.pathline.pipeline.Method;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;
import org.pathline.tracks.Units;

/** The fields for a task's options, in tabs. */
final class Form {
    private static final int TYPING_PAUSE_MILLISECONDS = 300;

    final JTabbedPane tabs = new JTabbedPane();

    private final Task task;
    private final Map<String, List<Option<?>>> groups;
    private final Map<Option<?>, Row> rows = new LinkedHashMap<>();
    private final TrackPreview preview;
    private final Timer pause = new Timer(TYPING_PAUSE_MILLISECONDS, event -> updatePreview());

    Form(Task task, List<Option<?>> basic, Function<Options, Tracks> reader) {
        this.task = task;
        groups = Tabs.of(task, basic);
        preview = new TrackPreview(reader, this::showUnits);
        pause.setRepeats(false);
        groups.forEach((name, options) -> tabs.addTab(name, panel(options)));
    }

    private boolean fits() {
        return task.options().contains(Settings.METHOD);
    }

    private JScrollPane panel(List<Option<?>> options) {
        JPanel panel = new JPanel(new GridBagLayout());
        int line = 0;
        for (Option<?> option : options) {
            Row row = new Row(option, quantity -> !(fits() && quantity.isStatistical()), this::changed);
            rows.put(option, row);
            row.addTo(panel, line++);
            if (option.equals(FileOptions.TRACKS)) {
                panel.add(
                        Notes.scrolling(preview.text),
                        new GridBagConstraints(
                                1,
                                line++,
                                2,
                                1,
                                1,
                                0,
                                GridBagConstraints.LINE_START,
                                GridBagConstraints.HORIZONTAL,
                                new Insets(0, 4, 4, 4),
                                0,
                                0));
            }
        }
        JPanel top = new JPanel(new BorderLayout());
        top.setBorder(BorderFactory.createEmptyBorder(8, 8, 8, 8));
        top.add(panel, BorderLayout.NORTH);
        JScrollPane pane = new JScrollPane(top);
        pane.setBorder(BorderFactory.createEmptyBorder());
        return pane;
    }

    /** What is typed, also in fields that do not apply. It is blank for a default. */
    String text(Option<?> option) {
        return Optional.ofNullable(rows.get(option))
                .map(row -> row.editor.text().get())
                .orElse("");
    }

    void fill(Function<Option<?>, String> texts) {
        rows.forEach((option, row) -> row.editor.setText().accept(texts.apply(option)));
        changed();
    }

    void showUnits(Optional<Units> units) {
        rows.values().forEach(row -> row.showUnit(units));
    }

    /** Those that apply and differ from their defaults. Throws {@link InputException} for a text that is no value. */
    Options options() {
        Options options = Options.NONE;
        for (Row row : rows.values()) {
            options = row.addTo(options);
        }
        return options;
    }

    /** Marks the fields that a message names or whose path it gives, and turns to the first of them. */
    void markCauseOf(String message) {
        List<String> named = Wording.keysIn(message);
        List<Row> causes = rows.values().stream()
                .filter(Row::applies)
                .filter(row -> named.contains(row.option.key())
                        || message.startsWith(row.option.key() + " is missing")
                        || givesPath(message, row.option))
                .toList();
        rows.values().forEach(row -> row.mark(causes.contains(row)));
        causes.stream().findFirst().ifPresent(row -> {
            List<List<Option<?>>> all = List.copyOf(groups.values());
            IntStream.range(0, all.size())
                    .filter(tab -> all.get(tab).contains(row.option))
                    .forEach(tabs::setSelectedIndex);
        });
    }

    private boolean givesPath(String message, Option<?> option) {
        return option.type().kind().isPath()
                && !text(option).isEmpty()
                && message.contains(new File(text(option)).getAbsolutePath());
    }

    /** So that typing goes into the first field. */
    void focus() {
        Component first = rows.values().iterator().next().editor.widget();
        (first instanceof JPanel panel ? panel.getComponent(0) : first).requestFocusInWindow();
    }

    void stop() {
        pause.stop();
        preview.stop();
    }

    private void changed() {
        Method method = chosen(Settings.METHOD);
        boolean preset = chosen(Settings.FLUID) != Medium.OTHER;
        rows.forEach((option, row) -> row.setApplies(Estimators.applies(option, method)
                && !(preset && Set.of(Settings.DENSITY, Settings.VISCOSITY).contains(option))));
        // A remembered value must not hide behind a tab.
        int tab = 0;
        for (Map.Entry<String, List<Option<?>>> group : groups.entrySet()) {
            long set = group.getValue().stream()
                    .filter(option -> Objects.requireNonNull(rows.get(option)).applies()
                            && !text(option).isEmpty())
                    .count();
            tabs.setTitleAt(tab, group.getKey() + (set > 0 && tab > 0 ? " (" + set + " set)" : ""));
            tab++;
        }
        if (rows.containsKey(FileOptions.TRACKS)) {
            pause.restart();
        }
    }

    private <T> T chosen(Option<T> option) {
        return (text(option).isEmpty() ? Options.NONE : Options.NONE.withText(option, text(option))).get(option);
    }

    private void updatePreview() {
        try {
            preview.update(options(), task.has(Task.Port.VOLUMES_OUT) && fits());
        } catch (InputException e) {
            preview.stop();
            preview.text.setText(Wording.inMacroWords(Failures.explain(e)));
        }
    }
}
