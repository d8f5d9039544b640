package org.pathline.imagej;

import java.awt.BorderLayout;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import javax.swing.BorderFactory;
import javax.swing.ImageIcon;
import javax.swing.JButton;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.SwingUtilities;
import javax.swing.WindowConstants;
import org.jspecify.annotations.Nullable;
import org.pathline.figure.Section;
import org.pathline.figure.SliceOptions;
import org.pathline.figure.Slices;
import org.pathline.options.MacroText;
import org.pathline.pipeline.Reconstruction;
import org.pathline.runtime.Lazy;

/**
 * Shows the first frame of a long fit, and the time left, until the fit ends. It is no image of ImageJ's, so
 * a macro's active image stays what it was.
 */
final class Glimpse {
    static final String TITLE = "Pathline: the first frame";

    private static final int MARGIN = 8;
    private static final String SLICE = "quantity=speed vectors=500 size=640x520";

    private volatile boolean cancelled;
    // The event thread alone uses these.
    private @Nullable JFrame window;
    private final Lazy<JProgressBar> bar = new Lazy<>(JProgressBar::new);
    private boolean closed;

    /** Draws beside the fit, which neither waits for it nor fails with it. */
    void open(Supplier<Reconstruction> flow, double time) {
        CompletableFuture.runAsync(() -> {
                    Section section = new Section(
                            flow.get(),
                            MacroText.parse(SLICE, SliceOptions.OPTIONS).with(SliceOptions.TIME, time));
                    BufferedImage picture =
                            new Slices(List.of(section)).draw(0, 2).image();
                    SwingUtilities.invokeLater(() -> show(picture));
                })
                .exceptionally(failure -> null);
    }

    void update(String stage, double fraction) {
        SwingUtilities.invokeLater(() -> {
            bar.get().setString(stage);
            bar.get().setValue((int) (100 * fraction));
        });
    }

    /** By its button. */
    boolean cancelled() {
        return cancelled;
    }

    private void show(BufferedImage picture) {
        if (closed) {
            return;
        }
        JButton cancel = new JButton("Cancel");
        cancel.setName("Cancel");
        cancel.addActionListener(event -> cancelled = true);
        bar.get().setName("progress");
        bar.get().setStringPainted(true);
        JPanel foot = new JPanel(new BorderLayout(MARGIN, 0));
        foot.setBorder(BorderFactory.createEmptyBorder(MARGIN, MARGIN, MARGIN, MARGIN));
        foot.add(bar.get(), BorderLayout.CENTER);
        foot.add(cancel, BorderLayout.EAST);
        JFrame frame = new JFrame(TITLE);
        frame.add(new JLabel(new ImageIcon(picture)), BorderLayout.CENTER);
        frame.add(foot, BorderLayout.SOUTH);
        frame.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
        // Esc must still reach ImageJ.
        frame.setFocusableWindowState(false);
        frame.pack();
        Tiling.place(frame);
        frame.setVisible(true);
        window = frame;
    }

    void close() {
        SwingUtilities.invokeLater(() -> {
            closed = true;
            if (window != null) {
                window.dispose();
            }
        });
    }
}
