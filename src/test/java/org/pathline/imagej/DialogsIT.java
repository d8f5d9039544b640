package org.pathline.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pathline.imagej.Screen.choose;
import static org.pathline.imagej.Screen.click;
import static org.pathline.imagej.Screen.enter;
import static org.pathline.imagej.Screen.part;
import static org.pathline.imagej.Screen.text;
import static org.pathline.imagej.Screen.window;

import ij.IJ;
import ij.WindowManager;
import ij.plugin.frame.Recorder;
import java.awt.Rectangle;
import java.awt.Window;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.SwingUtilities;
import javax.swing.border.LineBorder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pathline.Flows;
import org.pathline.io.InputOptions;

/** The dialogs, used as a person would. */
@ExtendWith(OnScreen.class)
class DialogsIT {
    private static final String RECONSTRUCT = "Reconstruct Flow";

    private static Path tracks() {
        return Flows.save(
                Flows.vortices(200, 4, 0.001).measured(), Screen.newFolder().resolve("run 7.csv"));
    }

    private static boolean isMarked(Window dialog, String key) {
        return part(dialog, key + ".row", JComponent.class).getBorder() instanceof LineBorder;
    }

    private static boolean applies(Window dialog, String key) {
        return part(dialog, key + ".row", JComponent.class).isVisible();
    }

    @Test
    void everyDialogFitsTheScreenAndExplainsEachField() throws InterruptedException {
        for (MenuCommand command : MenuCommand.ALL) {
            // With a flow open, the explorer asks nothing.
            if (!command.basic().isEmpty() && !command.task().equals(ExploreTask.TASK)) {
                Thread running = choose(command.task().title());
                Window dialog = window(command.task().title());
                assertThat(dialog.getHeight()).as(command.task().title()).isLessThan(OnScreen.SCREEN.height - 80);
                assertThat(dialog.getWidth()).isLessThan(OnScreen.SCREEN.width);
                assertThat(command.task().options())
                        .allSatisfy(option -> assertThat(
                                        ((JComponent) part(dialog, option.key() + ".row", JComponent.class)
                                                        .getComponent(0))
                                                .getToolTipText())
                                .contains("In a macro: " + option.key()));
                click(dialog, "Cancel");
                running.join();
            }
        }
    }

    @Test
    void aPickedFileIsDescribedWithTheVolumesToCome() {
        choose(RECONSTRUCT);
        Window dialog = window(RECONSTRUCT);
        enter(dialog, "tracks", tracks());
        enter(dialog, "length_unit", "mm");
        enter(dialog, "grid_spacing", 0.5);
        enter(dialog, "grid_bounds", "1:8,1:5");
        Screen.until(() -> text(dialog, "preview").contains("15 x 9 voxels at 4 times"));

        assertThat(text(dialog, "preview")).contains("2D tracks in 4 frames", " mm.");
        assertThat(part(dialog, "grid_spacing.unit", JLabel.class).getText()).isEqualTo(" mm");
    }

    @Test
    void onlyTheOptionsThatApplyAreShown() {
        choose(RECONSTRUCT);
        Window dialog = window(RECONSTRUCT);
        assertThat(Stream.of("density", "noise", "shape").map(key -> applies(dialog, key)))
                .containsExactly(true, true, false);

        enter(dialog, "method", "published");
        enter(dialog, "fluid", "water");
        assertThat(Stream.of("density", "noise", "shape").map(key -> applies(dialog, key)))
                .containsExactly(false, false, true);
    }

    @Test
    void anErrorReturnsToTheDialogWithItsFieldMarked() {
        choose(RECONSTRUCT);
        Window first = window(RECONSTRUCT);
        enter(first, "tracks", "missing.csv");
        enter(first, "min_length", "many");
        click(first, "OK");
        assertThat(text(first, "error")).contains("min_length", "many");
        assertThat(part(first, "min_length", JComponent.class).isShowing()).isTrue();
        assertThat(Stream.of("tracks", "min_length").map(key -> isMarked(first, key)))
                .containsExactly(false, true);

        enter(first, "min_length", 3);
        click(first, "OK");
        Window second = window(RECONSTRUCT);
        assertThat(text(second, "error"))
                .contains(Path.of("missing.csv").toAbsolutePath().toString());
        assertThat(text(second, "min_length")).isEqualTo("3");
        assertThat(Stream.of("tracks", "min_length").map(key -> isMarked(second, key)))
                .containsExactly(true, false);
    }

    @Test
    void whatWasTypedOutlastsACancelButNeverReachesAMacro() throws InterruptedException {
        Thread running = choose(RECONSTRUCT);
        enter(window(RECONSTRUCT), "pixel_size", 10);
        click(window(RECONSTRUCT), "overwrite");
        click(window(RECONSTRUCT), "Cancel");
        running.join();
        Screen.run(RECONSTRUCT, "tracks=[%s] volumes=q pressure=false", tracks());
        assertThat(IJ.getImage().getCalibration().getX(IJ.getImage().getWidth()))
                .isLessThan(10);

        choose(RECONSTRUCT);
        Window dialog = window(RECONSTRUCT);
        assertThat(text(dialog, "pixel_size")).isEqualTo("10");
        assertThat(part(dialog, "overwrite", JCheckBox.class).isSelected()).isFalse();
        click(dialog, "Defaults");
        assertThat(text(dialog, "pixel_size")).isEmpty();
    }

    @Test
    void theRecordedLineHasOnlyWhatDiffersAndRunsAgain() throws InterruptedException {
        Path tracks = tracks();
        Recorder recorder = new Recorder();
        Thread running = choose(RECONSTRUCT);
        Window dialog = window(RECONSTRUCT);
        enter(dialog, "tracks", tracks);
        enter(dialog, "density", "998");
        enter(dialog, "min_length", InputOptions.MIN_LENGTH.fallbackText().orElseThrow());
        click(dialog, "pressure");
        click(dialog, "OK");
        running.join();
        String line = recorder.getText()
                .lines()
                .filter(text -> text.startsWith("run("))
                .findFirst()
                .orElseThrow();
        int images = WindowManager.getImageCount();
        IJ.runMacro(line);

        assertThat(line)
                .isEqualTo("run(\"Reconstruct Flow\", \"tracks=[" + tracks + "] density=998 pressure=false\");");
        assertThat(WindowManager.getImageCount()).isPositive().isEqualTo(2 * images);
    }

    @Test
    void aChooserPicksWhatItsOptionTakes() {
        choose(RECONSTRUCT);
        Window dialog = window(RECONSTRUCT);
        Map.of(
                        "tracks",
                        JFileChooser.FILES_AND_DIRECTORIES,
                        "out",
                        JFileChooser.DIRECTORIES_ONLY,
                        "mask",
                        JFileChooser.FILES_ONLY)
                .forEach((key, mode) -> {
                    SwingUtilities.invokeLater(part(dialog, key + ".browse", JButton.class)::doClick);
                    JFileChooser chooser = Screen.await(() -> Stream.of(Window.getWindows())
                            .filter(Window::isShowing)
                            .flatMap(Screen::parts)
                            .filter(JFileChooser.class::isInstance)
                            .map(JFileChooser.class::cast)
                            .findFirst());
                    assertThat(chooser.getFileSelectionMode()).isEqualTo(mode);
                    Screen.onEventThread(chooser::cancelSelection);
                });
    }

    @Test
    void newWindowsLieSideBySide() {
        Screen.run(RECONSTRUCT, "tracks=[%s] volumes=q,speed,vorticity pressure=false", tracks());
        List<Rectangle> places = IntStream.of(WindowManager.getIDList())
                .mapToObj(id -> WindowManager.getImage(id).getWindow().getBounds())
                .toList();

        assertThat(places)
                .hasSize(3)
                .allMatch(place -> places.stream().filter(place::intersects).count() == 1);
    }
}
