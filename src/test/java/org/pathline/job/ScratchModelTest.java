package org.pathline.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathline.Flows;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;

class ScratchModelTest {
    private static final Tracks TRACKS = Flows.vortices(200, 9, 0.001).measured();

    @TempDir
    Path parent;

    @Test
    void aCancelledRunLeavesNoFolder() {
        AtomicBoolean wasWritten = new AtomicBoolean();
        Progress untilAFrameIsSaved = new Progress() {
            @Override
            public void update(String stage, double fraction) {}

            @Override
            public boolean cancelled() {
                wasWritten.compareAndSet(
                        false, Stream.of(parent.toFile().listFiles()).anyMatch(folder -> folder.list().length > 0));
                return wasWritten.get();
            }
        };

        assertThatThrownBy(() -> ScratchModel.reconstructIn(parent, TRACKS, Settings.published(), untilAFrameIsSaved))
                .isInstanceOf(CancellationException.class);
        assertThat(parent).isEmptyDirectory();
    }

    @Test
    void aFailedRunLeavesNoFolder() {
        Settings buried = Settings.published().with(Settings.BODIES, "circle:4,3,20");

        assertThatThrownBy(() -> ScratchModel.reconstructIn(parent, TRACKS, buried, Progress.SILENT))
                .isInstanceOf(InputException.class);
        assertThat(parent).isEmptyDirectory();
    }

    @Test
    void aFlowGivesWhatItWouldOnTheHeapAndItsFolderGoesWithIt() throws InterruptedException {
        readAFlowAndDropIt();

        for (int attempt = 0; attempt < 1000 && parent.toFile().list().length > 0; attempt++) {
            System.gc();
            Thread.sleep(10);
        }
        assertThat(parent).isEmptyDirectory();
    }

    private void readAFlowAndDropIt() {
        Reconstruction flow = ScratchModel.reconstructIn(parent, TRACKS, Settings.published(), Progress.SILENT);
        System.gc();

        assertThat(parent).isNotEmptyDirectory();
        assertThat(flow.particles(4).values().gradient())
                .isDeepEqualTo(Pathline.reconstruct(TRACKS, Settings.published())
                        .particles(4)
                        .values()
                        .gradient());
    }
}
