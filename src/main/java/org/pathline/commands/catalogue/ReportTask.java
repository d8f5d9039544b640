package org.pathline.commands.catalogue;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.pathline.analysis.NumberTable;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.Outcome;
import org.pathline.commands.task.Pictures;
import org.pathline.commands.task.Request;
import org.pathline.commands.task.Task;
import org.pathline.io.export.HtmlPage;
import org.pathline.io.result.Staging;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.InputException;
import org.pathline.validation.quality.Quality;

/** The task that says whether a flow can be trusted. */
public final class ReportTask {
    public static final Task TASK = Task.of(
                    "report",
                    "Quality Report",
                    "Gives the figures of a flow's quality, and saves them with charts and maps as one .html file.",
                    ReportTask::report,
                    List.of(FileOptions.RESULT),
                    FileOptions.OUTPUT,
                    List.of(Settings.THREADS))
            .with(Task.Port.TABLE_OUT);

    private ReportTask() {}

    private static Outcome report(Request request) {
        Optional<Path> out = request.outFile();
        out.filter(file -> !Pictures.ending(file).matches("html?")).ifPresent(file -> {
            throw new InputException(file + ": the name must end in .html.");
        });
        Quality quality = new Quality(request.flow().withParticles("A quality report"), request.progress());
        Outcome outcome = new Outcome();
        out.ifPresent(file -> {
            Staging.writeFile(file, request.overwrite(), stream -> HtmlPage.write(quality.page(), stream));
            outcome.messages.add("Saved in " + file);
        });
        quality.holdout()
                .ifPresent(tried -> outcome.add(
                        new NumberTable("Withheld tracks", List.of("t", "error", "noise", "tracks"), new double[][] {
                            tried.time(), tried.error(), tried.noise(), tried.tracks()
                        })));
        outcome.add(NumberTable.of("Quality", quality.numbers()));
        return outcome;
    }
}
