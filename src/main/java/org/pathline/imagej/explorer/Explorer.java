package org.pathline.imagej.explorer;

import ij.IJ;
import ij.WindowManager;
import ij.gui.GUI;
import ij.io.SaveDialog;
import ij.plugin.frame.Recorder;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.awt.Rectangle;
import java.awt.Window;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import javax.swing.BorderFactory;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTabbedPane;
import javax.swing.SwingUtilities;
import javax.swing.WindowConstants;
import org.pathline.commands.catalogue.ReportTask;
import org.pathline.commands.task.Failures;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.Given;
import org.pathline.commands.task.Task;
import org.pathline.commands.task.Wording;
import org.pathline.figure.Plane;
import org.pathline.figure.SliceOptions;
import org.pathline.imagej.dialog.OptionDialog;
import org.pathline.imagej.dialog.OptionPanel;
import org.pathline.options.MacroText;
import org.pathline.options.Options;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.InputException;

/** A window that stays open on one flow: slices, a 3D view, and its quality. */
public final class Explorer {
    private static final Dimension WANTED = new Dimension(1180, 700);

    final Reconstruction flow;

    private final JFrame window;
    private final OptionPanel time;
    private final JTabbedPane pane = new JTabbedPane();
    private final List<Tab> tabs = new ArrayList<>();
    private final JLabel reading = line("reading");
    private final JLabel status = line("status");
    private final Painter saver = new Painter(this::say);
    private boolean refreshIsDue;

    private Explorer(Reconstruction flow, Options initial) {
        this.flow = flow;
        window = new JFrame("Explore Flow: " + flow.name());
        time = new OptionPanel(flow.units(), any -> refresh());
        time.addField(SliceOptions.TIME, initial);
        tabs.add(new SliceTab(this, initial));
        if (flow.dimensions() == 3) {
            tabs.add(new SceneTab(this));
        }
        if (flow.fluctuations().isEmpty()) {
            tabs.add(new QualityTab(this));
        }
        tabs.forEach(tab -> pane.addTab(tab.title(), tab.panel()));
        pane.setName("tabs");
        pane.addChangeListener(event -> {
            showReading(" ");
            refresh();
        });
        window.add(pane, BorderLayout.CENTER);
        window.add(foot(initial.get(SliceOptions.TIME)), BorderLayout.SOUTH);
        window.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
        window.addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosed(WindowEvent event) {
                tabs.forEach(Tab::stop);
                WindowManager.removeWindow((Window) window);
            }
        });
        OptionDialog.usePlainType(window.getContentPane());
        Rectangle screen = GUI.getMaxWindowBounds(IJ.getInstance());
        window.setSize(Math.min(WANTED.width, screen.width), Math.min(WANTED.height, screen.height));
    }

    /** Takes the options of the first slice, with its time and its plane, and what finds room for the window. */
    public static void open(Reconstruction flow, Options initial, Consumer<Window> place) {
        SwingUtilities.invokeLater(() -> {
            Explorer explorer = new Explorer(flow, initial);
            place.accept(explorer.window);
            explorer.window.setVisible(true);
            WindowManager.addWindow((Window) explorer.window);
            explorer.refresh();
        });
    }

    private static JLabel line(String name) {
        JLabel label = new JLabel(" ");
        label.setName(name);
        label.putClientProperty("html.disable", true);
        return label;
    }

    private JPanel foot(double start) {
        double[] frames = flow.timeline().time();
        JPanel buttons = new JPanel();
        buttons.add(Tab.button(
                "Record",
                "Write the macro line that gives this, into the Recorder or else the Log.",
                () -> guarded(this::record)));
        buttons.add(Tab.button(
                "Save...",
                "Save a picture as .png, .svg or .pdf, or the quality page as .html.",
                () -> guarded(this::save)));
        JPanel lines = new JPanel(new GridLayout(2, 1));
        lines.add(reading);
        lines.add(status);
        JPanel foot = new JPanel(new BorderLayout(8, 0));
        foot.setBorder(BorderFactory.createEmptyBorder(2, 8, 4, 8));
        foot.add(time, BorderLayout.WEST);
        foot.add(
                Tab.slider(
                        "time.slider",
                        frames.length - 1,
                        flow.timeline().nearest(start),
                        frame -> time.set(
                                SliceOptions.TIME,
                                Plane.rounded(
                                        frames[frame], 1e-5 * flow.timeline().typicalStep()))),
                BorderLayout.CENTER);
        foot.add(buttons, BorderLayout.EAST);
        foot.add(lines, BorderLayout.SOUTH);
        return foot;
    }

    /** The same options at the explorer's time. */
    Options atTime(Options options) {
        return options.withTexts(List.of(SliceOptions.TIME), time.options().texts(List.of(SliceOptions.TIME)));
    }

    /** It waits for the event in hand, which may change several fields, and blanks a field before it fills it. */
    void refresh() {
        if (!refreshIsDue) {
            refreshIsDue = true;
            SwingUtilities.invokeLater(() -> {
                refreshIsDue = false;
                tabs.stream()
                        .filter(tab -> window.isShowing()
                                && (tab.equals(front()) || (tab instanceof SceneTab scene && scene.isLive())))
                        .forEach(tab -> guarded(tab::refresh));
            });
        }
    }

    void say(String text) {
        status.setText(text.isEmpty() ? " " : text);
    }

    void showReading(String text) {
        reading.setText(text);
    }

    private Tab front() {
        return tabs.get(pane.getSelectedIndex());
    }

    private void guarded(Runnable action) {
        try {
            action.run();
        } catch (InputException e) {
            say(Wording.inMacroWords(Failures.explain(e)));
        }
    }

    private void record() {
        Tab tab = front();
        Options options = tab.options();
        String text = MacroText.format(
                flow.origin()
                        .folder()
                        .map(folder -> options.with(FileOptions.RESULT, folder))
                        .orElse(options),
                tab.task().options());
        // With no text at all, the line would open the dialog.
        String arguments = "(\"" + tab.task().title() + "\", \""
                + text.replace("\\", "\\\\").replace("\"", "\\\"") + (text.isEmpty() ? " " : "") + "\");";
        if (Recorder.record) {
            Recorder.recordString((Recorder.scriptMode() ? "IJ.run" : "run") + arguments + "\n");
        } else {
            IJ.log("run" + arguments);
        }
    }

    private void save() {
        Task task = front().task();
        Options options = front().options();
        SaveDialog dialog = new SaveDialog(
                "Save",
                front().title().toLowerCase(Locale.ROOT) + (task.equals(ReportTask.TASK) ? ".html" : ".png"),
                null);
        if (dialog.getFileName() != null) {
            Path file = Path.of(dialog.getDirectory(), dialog.getFileName());
            // The chooser has asked whether to replace it.
            saver.submit(() -> task.run(
                            options.with(FileOptions.OUT, file).with(FileOptions.OVERWRITE, true),
                            Given.of(flow),
                            saver)
                    .messages
                    .forEach(IJ::log));
        }
    }
}
