package org.pathline.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pathline.imagej.Screen.click;
import static org.pathline.imagej.Screen.enter;
import static org.pathline.imagej.Screen.part;
import static org.pathline.imagej.Screen.text;

import ij.IJ;
import ij.ImagePlus;
import java.awt.Component;
import java.awt.Window;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JTabbedPane;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pathline.Lopsided;

@ExtendWith(OnScreen.class)
class ExplorerIT {
    private static Window explore(String options) {
        Screen.run("Explore Flow", "result=[%s] " + options, Lopsided.RESULT.get());
        return Screen.window("Explore Flow: " + Lopsided.flow().name());
    }

    private static int[] pixels(Component view) {
        BufferedImage image = new BufferedImage(view.getWidth(), view.getHeight(), BufferedImage.TYPE_INT_RGB);
        view.paint(image.getGraphics());
        return image.getRGB(0, 0, view.getWidth(), view.getHeight(), null, 0, view.getWidth());
    }

    private static void assertRecordedLineGivesWhatIsShown(Window window, String view) {
        IJ.log("\\Clear");
        click(window, "Record");
        IJ.runMacro(IJ.getLog().lines().findFirst().orElseThrow());
        int[] replayed = (int[]) IJ.getImage().getProcessor().getPixels();
        Screen.until(() -> Arrays.equals(pixels(part(window, view, JComponent.class)), replayed));
    }

    private static void mouse(Component view, int id, int x, int y) {
        Screen.onEventThread(() -> view.dispatchEvent(
                id == MouseEvent.MOUSE_WHEEL
                        ? new MouseWheelEvent(view, id, 0, 0, x, y, 0, false, MouseWheelEvent.WHEEL_UNIT_SCROLL, 1, -3)
                        : new MouseEvent(view, id, 0, 0, x, y, 0, false)));
    }

    private static String readingAt(Window window, int x, int y) {
        JLabel reading = part(window, "reading", JLabel.class);
        Screen.until(() -> part(window, "status", JLabel.class).getText().isBlank());
        Screen.onEventThread(() -> reading.setText(""));
        while (!reading.getText().startsWith("At")) {
            mouse(part(window, "slice", JComponent.class), MouseEvent.MOUSE_MOVED, x, y);
            IJ.wait(50);
        }
        return reading.getText();
    }

    private static double[] numbers(String text) {
        return Pattern.compile("-?[\\d.]+")
                .matcher(text.replace('\u2212', '-'))
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .toArray();
    }

    @Test
    void aSliceFollowsItsControlsAndItsRecordedLineGivesTheSamePicture() {
        Window window = explore("quantity=v");
        Component view = part(window, "slice", JComponent.class);
        double[] read = numbers(readingAt(window, 300, 330));
        assertThat(read[3]).isCloseTo(Lopsided.velocity(0.15, read)[1], within(0.01));

        mouse(view, MouseEvent.MOUSE_WHEEL, 300, 330);
        double[] zoomed = numbers(text(window, "window"));
        mouse(view, MouseEvent.MOUSE_PRESSED, 300, 330);
        mouse(view, MouseEvent.MOUSE_DRAGGED, 340, 330);
        assertThat(zoomed[1] - zoomed[0]).isLessThan(3);
        assertThat(numbers(text(window, "window"))[0]).isLessThan(zoomed[0]);

        enter(window, "vectors", 100);
        enter(window, "particles", "speed");
        IntStream.range(0, 30).forEach(position -> enter(window, "plane.slider", 100 + position));
        enter(window, "time.slider", 1);
        assertThat(text(window, "time")).isEqualTo("0.05");
        assertRecordedLineGivesWhatIsShown(window, "slice");

        enter(window, "plane", "z=7");
        Screen.until(() -> part(window, "status", JLabel.class).getText().contains("misses the data"));
        Screen.onEventThread(window::dispose);
    }

    @Test
    void theSceneTurnsAndTheQualityPageComes() {
        Window window = explore("");
        JTabbedPane tabs = part(window, "tabs", JTabbedPane.class);
        Screen.onEventThread(() -> tabs.setSelectedIndex(1));
        Component view = part(window, "scene", JComponent.class);
        mouse(view, MouseEvent.MOUSE_PRESSED, 300, 300);
        mouse(view, MouseEvent.MOUSE_DRAGGED, 400, 325);
        enter(window, "measured_tracks", 50);
        assertRecordedLineGivesWhatIsShown(window, "scene");
        assertThat(IJ.getLog()).contains("view=-95.0,32.0");

        enter(window, "level.slider", 10);
        assertThat(Double.parseDouble(text(window, "level"))).isCloseTo(0.55 * 0.55, within(0.02));
        click(window, "viewer");
        Screen.until(() -> IJ.getLog().contains("not installed"));

        Screen.onEventThread(() -> tabs.setSelectedIndex(2));
        Screen.until(() -> text(window, "quality").contains("Error at withheld tracks"));
        Screen.onEventThread(window::dispose);
    }

    @Test
    void withoutTheViewerThePictureTurnsWithTheMouse() {
        Screen.run("Show in 3D Viewer", "result=[%s] quantity=speed grid_spacing=0.2", Lopsided.RESULT.get());
        ImagePlus picture = IJ.getImage();
        int[] before = ((int[]) picture.getProcessor().getPixels()).clone();
        mouse(picture.getCanvas(), MouseEvent.MOUSE_PRESSED, 100, 100);
        mouse(picture.getCanvas(), MouseEvent.MOUSE_DRAGGED, 200, 100);
        Screen.until(() -> !Arrays.equals((int[]) picture.getProcessor().getPixels(), before));
        assertThat(picture.getRoi()).isNull();
    }
}
