package org.pathline.imagej.dialog;

import ij.IJ;
import ij.Prefs;
import ij.gui.GUI;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Container;
import java.awt.Font;
import java.awt.GridLayout;
import java.awt.Rectangle;
import java.awt.event.KeyEvent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.KeyStroke;
import javax.swing.SwingUtilities;
import javax.swing.WindowConstants;
import org.pathline.commands.task.Failures;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.Task;
import org.pathline.commands.task.Wording;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;

/** Asks for a task's options, and again after an error. */
public final class OptionDialog {
    // Each would do harm if it applied unasked to the next use.
    private static final Set<Option<?>> NEVER_REMEMBERED =
            Set.of(FileOptions.OVERWRITE, FileOptions.RESUME, FileOptions.RESULT);
    private static final int LEAST_WIDTH = 620;

    private final Task task;
    private final List<Option<?>> basic;
    private final Function<Options, Tracks> reader;
    private final Optional<Reconstruction> flow;
    private final Map<Option<?>, String> texts = new HashMap<>();
    private boolean remembers;
    private Optional<Options> answer = Optional.empty();

    /**
     * Makes a dialog that starts from the defaults.
     *
     * @param basic the options of its first tab
     * @param reader reads the tracks that some options name
     * @param flow the open one, which the task reads unless a result is named
     */
    public OptionDialog(
            Task task, List<Option<?>> basic, Function<Options, Tracks> reader, Optional<Reconstruction> flow) {
        this.task = task;
        this.basic = basic;
        this.reader = reader;
        this.flow = flow;
    }

    /** Starts from what was last entered, and keeps what is entered now in ImageJ's preferences. */
    public void remember() {
        remembers = true;
        remembered().forEach(option -> texts.put(option, Prefs.get(preference(option), "")));
    }

    /** Takes the message of an error, or a blank. Returns nothing if the user cancels. */
    public Optional<Options> ask(String error) {
        answer = Optional.empty();
        if (SwingUtilities.isEventDispatchThread()) {
            show(error);
        } else {
            CompletableFuture.runAsync(() -> show(error), SwingUtilities::invokeLater)
                    .join();
        }
        if (remembers) {
            remembered().forEach(option -> Prefs.set(preference(option), texts.getOrDefault(option, "")));
        }
        return answer;
    }

    private Stream<Option<?>> remembered() {
        return task.options().stream().filter(option -> !NEVER_REMEMBERED.contains(option));
    }

    private String preference(Option<?> option) {
        return "pathline." + task.name() + "." + option.key();
    }

    private void show(String error) {
        JDialog dialog = new JDialog(IJ.getInstance(), task.title(), true);
        dialog.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
        Form form = new Form(task, basic, reader);
        form.showUnits(flow.map(Reconstruction::units));
        JTextArea message = Notes.area("error", 3);
        message.setForeground(Row.WRONG);
        Consumer<String> complain = text -> {
            message.setText(Wording.inMacroWords(text));
            message.setCaretPosition(0);
            form.markCauseOf(text);
        };
        JPanel foot = new JPanel(new BorderLayout());
        foot.add(Notes.scrolling(message), BorderLayout.CENTER);
        foot.add(buttons(dialog, form, complain), BorderLayout.SOUTH);
        JPanel content = new JPanel(new BorderLayout(0, 4));
        content.setBorder(BorderFactory.createEmptyBorder(8, 10, 8, 10));
        content.add(heading(), BorderLayout.NORTH);
        content.add(form.tabs, BorderLayout.CENTER);
        content.add(foot, BorderLayout.SOUTH);
        dialog.setContentPane(content);
        usePlainType(content);
        // With the defaults no tab is shorter than it can become.
        form.fill(option -> "");
        dialog.pack();
        form.fill(option -> texts.getOrDefault(option, ""));
        complain.accept(error);
        Rectangle screen = GUI.getMaxWindowBounds(IJ.getInstance());
        dialog.setSize(
                Math.min(Math.max(LEAST_WIDTH, dialog.getWidth()), screen.width),
                Math.min(dialog.getHeight(), screen.height));
        GUI.centerOnImageJScreen(dialog);
        form.focus();
        dialog.setVisible(true);
        form.stop();
        task.options().forEach(option -> texts.put(option, form.text(option)));
    }

    private JScrollPane heading() {
        JTextArea heading = Notes.area("heading", task.takesFlow() ? 3 : 2);
        heading.setText(task.description()
                + (!task.takesFlow()
                        ? ""
                        : flow.map(open ->
                                        "\nUnless you give a result folder, it reads the flow of " + open.name() + ".")
                                .orElse("\nNo flow is open, so it needs a result folder.")));
        heading.setCaretPosition(0);
        return Notes.scrolling(heading);
    }

    private JPanel buttons(JDialog dialog, Form form, Consumer<String> complain) {
        JButton accept = button("OK", () -> {
            try {
                answer = Optional.of(form.options());
                dialog.dispose();
            } catch (InputException e) {
                complain.accept(Failures.explain(e));
            }
        });
        dialog.getRootPane().setDefaultButton(accept);
        dialog.getRootPane()
                .registerKeyboardAction(
                        event -> dialog.dispose(),
                        KeyStroke.getKeyStroke(KeyEvent.VK_ESCAPE, 0),
                        JComponent.WHEN_IN_FOCUSED_WINDOW);
        JPanel right = new JPanel(new GridLayout(1, 0, 6, 0));
        right.add(accept);
        right.add(button("Cancel", dialog::dispose));
        JPanel buttons = new JPanel(new BorderLayout());
        buttons.add(
                button("Defaults", () -> {
                    form.fill(option -> "");
                    complain.accept("");
                }),
                BorderLayout.WEST);
        buttons.add(right, BorderLayout.EAST);
        return buttons;
    }

    private static JButton button(String label, Runnable action) {
        JButton button = new JButton(label);
        button.setName(label);
        button.addActionListener(event -> action.run());
        return button;
    }

    /** Plain ImageJ has Java's own look, which sets everything in bold. */
    public static void usePlainType(Component part) {
        part.setFont(part.getFont().deriveFont(Font.PLAIN));
        if (part instanceof Container container) {
            Stream.of(container.getComponents())
                    .filter(child -> child.getFont() != null)
                    .forEach(OptionDialog::usePlainType);
        }
    }
}
