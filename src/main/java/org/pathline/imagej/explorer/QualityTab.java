package org.pathline.imagej.explorer;

import java.awt.Color;
import java.awt.Insets;
import java.awt.image.BufferedImage;
import java.net.MalformedURLException;
import java.net.URL;
import java.nio.file.Path;
import java.util.Dictionary;
import java.util.Hashtable;
import javax.swing.JComponent;
import javax.swing.JEditorPane;
import javax.swing.JScrollPane;
import org.pathline.commands.catalogue.ReportTask;
import org.pathline.commands.task.Task;
import org.pathline.io.export.HtmlPage;
import org.pathline.options.Options;
import org.pathline.validation.quality.Quality;

/** The quality page, which is made when it is first looked at. */
final class QualityTab implements Tab {
    private final Explorer explorer;
    private final Painter painter;
    private final JEditorPane page = new JEditorPane("text/html", "");
    private boolean begun;

    QualityTab(Explorer explorer) {
        this.explorer = explorer;
        painter = new Painter(explorer::say);
        page.setName("quality");
        page.setEditable(false);
        page.setBackground(Color.WHITE);
        page.setMargin(new Insets(4, 16, 16, 16));
        page.putClientProperty(JEditorPane.HONOR_DISPLAY_PROPERTIES, true);
    }

    @Override
    public String title() {
        return "Quality";
    }

    @Override
    public JComponent panel() {
        return new JScrollPane(page);
    }

    @Override
    public Task task() {
        return ReportTask.TASK;
    }

    @Override
    public Options options() {
        return Options.NONE;
    }

    @Override
    @SuppressWarnings({"JdkObsolete", "URLEqualsHashCode"}) // Swing takes a page's images so.
    public void refresh() {
        if (begun) {
            return;
        }
        begun = true;
        page.setText("<p>The flow is being fitted again without some of its tracks.</p>");
        painter.submit(() -> {
            Dictionary<URL, BufferedImage> images = new Hashtable<>();
            String html = HtmlPage.body(new Quality(explorer.flow.cancelledBy(painter), painter).page(), figure -> {
                URL address = address(images.size());
                images.put(address, figure.image());
                return address.toString();
            });
            painter.show(() -> {
                page.getDocument().putProperty("imageCache", images);
                page.setText("<html>" + html.replace("<th>", "<th align=left>") + "</html>");
                page.setCaretPosition(0);
            });
        });
    }

    /** A name for a figure in Swing's cache. Nothing is read from there. */
    private static URL address(int figure) {
        try {
            return Path.of("figure-" + figure).toUri().toURL();
        } catch (MalformedURLException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void stop() {
        painter.stop();
    }
}
