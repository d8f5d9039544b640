package org.pathline.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.macro.Interpreter;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pathline.commands.catalogue.TrackTasks;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.Given;
import org.pathline.commands.task.Outcome;
import org.pathline.commands.task.Task;
import org.pathline.commands.task.Wording;
import org.pathline.io.result.Hyperstacks;
import org.pathline.io.result.ImageMark;
import org.pathline.io.result.ResultFolder;
import org.pathline.options.Options;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.InputException;
import org.pathline.volume.Volume;

/** One run of a task from the menu, a macro or IJ.run, on what is open in ImageJ. */
final class MenuRun implements Progress {
    private static final String KEPT = " The flow is kept: Sample Volumes and the other commands can read it.";

    private final Task task;
    private final boolean scripted;
    private boolean hasLeftFlow;
    private volatile Optional<Glimpse> glimpse = Optional.empty();

    MenuRun(Task task, boolean scripted) {
        this.task = task;
        this.scripted = scripted;
    }

    /** Takes the options as a supplier, because a typo in them is a failed run too. */
    void run(Supplier<Options> asked) {
        IJ.resetEscape();
        try (OpenInputs inputs = new OpenInputs()) {
            Options options = Wording.withWholePaths(inputs.saved(asked.get()), task);
            if (task.has(Task.Port.TRACKS_OUT) && options.given(FileOptions.OUT).isEmpty()) {
                throw new InputException("Give --out, since ImageJ has no window for tracks.");
            }
            Given given = given(options);
            show(
                    task.run(options, given, this),
                    given.flow().filter(open -> options.text(FileOptions.RESULT).isEmpty()));
        } catch (RuntimeException | OutOfMemoryError e) {
            if (e instanceof CancellationException) {
                Windows.log(Stream.of("Pathline: cancelled." + (hasLeftFlow ? KEPT : "")));
            }
            if (!hasLeftFlow && task.has(Task.Port.FLOW_OUT) && !task.equals(TrackTasks.SAVE)) {
                OpenFlows.noteFailure();
            }
            throw e;
        } finally {
            glimpse.ifPresent(Glimpse::close);
            IJ.showProgress(1.0);
            IJ.showStatus("");
        }
    }

    private Given given(Options options) {
        Optional<ImagePlus> image = OpenFlows.activeImage().filter(active -> task.has(Task.Port.IMAGE_IN));
        Optional<Reconstruction> flow = options.given(FileOptions.RESULT).map(ResultFolder::open);
        if (task.takesFlow() && flow.isEmpty()) {
            if (scripted) {
                OpenFlows.requireNoFailure();
            }
            flow = OpenFlows.current();
        }
        Windows.log(flow.stream().map(read -> task.title() + " reads the flow of " + read.name()));
        return new Given(Optional.empty(), flow, image, image.flatMap(OpenFlows::of));
    }

    private void show(Outcome outcome, Optional<Reconstruction> open) {
        // Before the volumes, which may be cancelled.
        outcome.flow().ifPresent(OpenFlows::add);
        hasLeftFlow = outcome.flow().isPresent();
        Windows.log(outcome.messages.stream().map(Wording::inMacroWords));
        List<ImagePlus> pictures = Windows.showRest(outcome);
        for (Volume volume : outcome.volumes(this)) {
            ImagePlus image = Hyperstacks.of(volume);
            ImageMark.noteFolder(image, outcome.flow().orElseThrow());
            Windows.showVolume(image);
        }
        // A picture becomes the active image, and the next command must mean the same flow as this one.
        for (ImagePlus picture : pictures) {
            open.ifPresent(flow -> ImageMark.mark(picture.getLocalCalibration(), flow.fingerprint()));
            if (!outcome.samplings.isEmpty()) {
                IJ.selectWindow(picture.getID());
            }
        }
    }

    @Override
    public void update(String stage, double fraction) {
        IJ.showStatus("Pathline: " + stage + " (Esc cancels)");
        IJ.showProgress(Math.min(0.99, fraction));
        glimpse.ifPresent(shown -> shown.update(stage, fraction));
    }

    @Override
    public void glimpse(Supplier<Reconstruction> flow, double time) {
        if (IJ.getInstance() != null && !Interpreter.isBatchMode()) {
            glimpse.ifPresent(Glimpse::close);
            glimpse = Optional.of(new Glimpse());
            glimpse.get().open(flow, time);
        }
    }

    @Override
    public boolean cancelled() {
        return IJ.escapePressed() || glimpse.filter(Glimpse::cancelled).isPresent();
    }
}
