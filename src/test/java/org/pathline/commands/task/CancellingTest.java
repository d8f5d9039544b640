package org.pathline.commands.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.Flows;
import org.pathline.options.Options;
import org.pathline.pipeline.Progress;

/** A task obeys its progress to its end, and the flow that it leaves does not. */
class CancellingTest {
    @TempDir
    Path folder;

    private Outcome reconstruct(boolean saved, Progress progress) {
        Path tracks = Flows.save(Flows.vortices(200, 5, 0.001).measured(), folder.resolve("tracks.csv"));
        Options options = Options.NONE.with(FileOptions.TRACKS, tracks);
        return TrackTasks.RECONSTRUCT.run(
                saved ? options.with(FileOptions.OUT, folder.resolve("flow")) : options, progress);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void samplingCanBeCancelledAfterTheFit(boolean saved) {
        AtomicBoolean samples = new AtomicBoolean();
        Progress untilSampling = new Progress() {
            @Override
            public void update(String stage, double fraction) {
                samples.compareAndSet(false, stage.startsWith("Sampling"));
            }

            @Override
            public boolean cancelled() {
                return samples.get();
            }
        };

        assertThatThrownBy(() -> reconstruct(saved, untilSampling)).isInstanceOf(CancellationException.class);
    }

    @Test
    void theFlowsThatTasksLeaveCanStillBeRead() {
        Flows.Stoppable progress = new Flows.Stoppable();
        Outcome fitted = reconstruct(false, progress);
        Outcome opened = ViewTasks.OPEN.work().apply(new Request(Options.NONE, progress, fitted.flow()));
        progress.stop();

        assertThat(List.of(fitted, opened))
                .allSatisfy(outcome -> assertThat(outcome.flow()
                                .orElseThrow()
                                .probe(0.2, Flows.point(4, 3))
                                .velocity()[0][0])
                        .isFinite());
    }
}
