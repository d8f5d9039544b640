package org.pathline.imagej;

import ij.IJ;
import ij.WindowManager;
import ij.plugin.frame.Recorder;
import ij.text.TextWindow;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dialog;
import java.awt.Window;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JComboBox;
import javax.swing.JSlider;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;

/** What a person does in ImageJ, for the tests that run {@link OnScreen}. */
final class Screen {
    private static final int PATIENCE_MILLISECONDS = 60_000;

    private Screen() {}

    /** Closes what an earlier test has left. */
    static void clear() {
        for (Window window : Window.getWindows()) {
            if (window instanceof Dialog) {
                onEventThread(window::dispose);
            }
        }
        while (WindowManager.getCurrentImage() != null) {
            WindowManager.getCurrentImage().changes = false;
            WindowManager.getCurrentImage().close();
        }
        for (Window window : WindowManager.getAllNonImageWindows()) {
            if (window instanceof TextWindow text) {
                text.close(false);
            } else if (window instanceof Recorder recorder) {
                recorder.close();
            }
        }
        ij.Prefs.getControlPanelProperties()
                .keySet()
                .removeIf(key -> key.toString().contains("pathline."));
    }

    static Path newFolder() {
        try {
            return Files.createTempDirectory("test");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Picks a menu entry, and returns the thread that runs it. */
    static Thread choose(String entry) {
        Thread thread = new Thread(new ij.Executer(entry), entry);
        thread.start();
        return thread;
    }

    static void run(String entry, String format, Object... values) {
        IJ.run(entry, format.formatted(values));
    }

    /** Waits for a window of this title. */
    static Window window(String title) {
        return await(() -> Stream.of(Window.getWindows())
                .filter(Window::isShowing)
                .filter(window -> title.equals(
                        window instanceof Dialog dialog
                                ? dialog.getTitle()
                                : window instanceof java.awt.Frame frame ? frame.getTitle() : ""))
                .findFirst());
    }

    static <T> T await(Supplier<Optional<T>> condition) {
        for (int waited = 0; waited < PATIENCE_MILLISECONDS; waited += 10) {
            Optional<T> found = CompletableFuture.supplyAsync(condition, SwingUtilities::invokeLater)
                    .join();
            if (found.isPresent()) {
                return found.get();
            }
            IJ.wait(10);
        }
        throw new AssertionError("Waited in vain.");
    }

    static void until(BooleanSupplier condition) {
        await(() -> Optional.of(true).filter(yes -> condition.getAsBoolean()));
    }

    static Stream<Component> parts(Component whole) {
        return Stream.concat(
                Stream.of(whole),
                whole instanceof Container container
                        ? Stream.of(container.getComponents()).flatMap(Screen::parts)
                        : Stream.empty());
    }

    static <T> T part(Window window, String name, Class<T> type) {
        return parts(window)
                .filter(part -> name.equals(part.getName()))
                .map(type::cast)
                .findFirst()
                .orElseThrow();
    }

    static String text(Window window, String name) {
        return part(window, name, javax.swing.text.JTextComponent.class).getText();
    }

    static void enter(Window window, String name, Object value) {
        onEventThread(() -> {
            Component part = part(window, name, Component.class);
            if (part instanceof JComboBox<?> list) {
                list.setSelectedItem(value);
            } else if (part instanceof JSlider slider) {
                slider.setValue((Integer) value);
            } else {
                ((JTextField) part).setText(value.toString());
            }
        });
    }

    static void click(Window window, String name) {
        onEventThread(() -> part(window, name, AbstractButton.class).doClick(0));
    }

    static void onEventThread(Runnable action) {
        CompletableFuture.runAsync(action, SwingUtilities::invokeLater).join();
    }
}
