package org.pathline.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import ij.WindowManager;
import java.awt.Window;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.JFrame;
import javax.swing.JProgressBar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pathline.Lopsided;
import org.pathline.commands.task.Outcome;
import org.pathline.commands.task.Task;
import org.pathline.options.Options;

@ExtendWith(OnScreen.class)
class GlimpseIT {
    @Test
    void itShowsTheProgressAndCancelsButIsNoImageAndGoesWithTheRun() {
        Task waiting = Task.of(
                "wait",
                "Wait",
                "",
                request -> {
                    request.progress().glimpse(Lopsided::flow, 0);
                    Window window = Screen.window(Glimpse.TITLE);
                    request.progress().update("Fitting, about 3 min left", 0.5);
                    Screen.until(() -> Screen.part(window, "progress", JProgressBar.class)
                            .getString()
                            .contains("3 min left"));
                    assertThat(WindowManager.getImageCount()).isZero();
                    assertThat(request.progress().cancelled()).isFalse();
                    Screen.click(window, "Cancel");
                    Screen.until(request.progress()::cancelled);
                    return new Outcome();
                },
                List.of());
        new MenuRun(waiting, false).run(() -> Options.NONE);
        Screen.until(() ->
                Stream.of(Window.getWindows()).noneMatch(window -> window.isShowing() && window instanceof JFrame));
    }
}
