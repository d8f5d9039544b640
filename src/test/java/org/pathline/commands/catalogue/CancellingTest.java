package org.pathline.commands.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.Flows;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.Given;
import org.pathline.commands.task.Outcome;
import org.pathline.io.result.ResultFolder;
import org.pathline.options.Options;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.validation.TestFlow;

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
    void cancellingTheVolumesKeepsTheFit(boolean saved) {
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

        Outcome outcome = reconstruct(saved, untilSampling);
        assertThatThrownBy(() -> outcome.volumes(untilSampling)).isInstanceOf(CancellationException.class);
        Reconstruction flow = saved
                ? ResultFolder.open(folder.resolve("flow"))
                : outcome.flow().orElseThrow();
        assertThat(flow.probe(0.2, Flows.point(4, 3)).velocity()[0][0])
                .isCloseTo(TestFlow.VORTICES.exact().velocity().apply(0.2, new double[] {4, 3})[0], within(0.1));
        if (saved) {
            assertThat(folder.resolve("flow").toFile().list()).containsOnly("model", "particles.csv", "report.json");
            assertThat(flow.report().settings()).containsEntry("volumes", "none");
            assertThat(outcome.messages).last().asString().contains("though cancelled");
        }
    }

    @Test
    void theFlowsThatTasksLeaveCanStillBeRead() {
        Flows.Stoppable progress = new Flows.Stoppable();
        Outcome fitted = reconstruct(false, progress);
        Outcome opened = ViewTasks.OPEN.run(Options.NONE, Given.of(fitted.flow().orElseThrow()), progress);
        progress.stop();

        assertThat(opened.volumes(Progress.SILENT)).hasSize(2);
        assertThat(List.of(fitted, opened))
                .allSatisfy(outcome -> assertThat(outcome.flow()
                                .orElseThrow()
                                .probe(0.2, Flows.point(4, 3))
                                .velocity()[0][0])
                        .isFinite());
    }
}
