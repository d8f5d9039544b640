package org.pathline.job;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathline.tracks.InputException;

class JobFolderTest {
    @TempDir
    Path folder;

    @Test
    void aSecondRunIsRefusedAndLeavesTheFirstOnesWork() throws IOException {
        JobFolder job = new JobFolder(folder.resolve("flow"));
        FileChannel otherRun = locked(job);
        try (otherRun) {
            Files.createDirectory(job.draft());

            assertThatThrownBy(() -> job.exclusively(() -> "ran"))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("Another run is writing");
            assertThat(job.draft()).exists();
        }
    }

    @Test
    void aRunWaitsForOneThatIsDying() throws Exception {
        JobFolder job = new JobFolder(folder.resolve("flow"));
        FutureTask<String> outcome = new FutureTask<>(() -> job.exclusively(() -> "ran"));
        Thread run = new Thread(outcome);

        FileChannel dyingRun = locked(job);
        try (dyingRun) {
            run.start();
            while (run.isAlive() && run.getState() != Thread.State.TIMED_WAITING) {
                Thread.sleep(1);
            }
        }

        assertThat(outcome.get()).isEqualTo("ran");
    }

    private static FileChannel locked(JobFolder job) throws IOException {
        FileChannel channel =
                FileChannel.open(Files.createDirectories(job.root).resolve("pathline.lock"), CREATE, WRITE);
        channel.lock();
        return channel;
    }
}
