package org.pathline.commands;

import ij.ImagePlus;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.pathline.commands.task.Failures;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.Given;
import org.pathline.commands.task.Outcome;
import org.pathline.commands.task.Task;
import org.pathline.commands.task.Wording;
import org.pathline.io.result.ImageMark;
import org.pathline.options.MacroText;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.InputException;
import org.pathline.volume.Volume;
import org.scijava.Cancelable;
import org.scijava.Context;
import org.scijava.app.StatusService;
import org.scijava.command.Command;
import org.scijava.log.LogService;
import org.scijava.plugin.Parameter;
import org.scijava.service.Service;
import org.scijava.util.ClassUtils;
import org.scijava.util.Types;

/**
 * A task as a SciJava command. The build writes a subclass for each task, with a field for each of its options and
 * outputs. It opens no window, and throws if it fails.
 */
public abstract class TaskCommand implements Command, Cancelable {
    private final Task task;

    @Parameter(
            label = "Context",
            description = "Has the services that are told of the work.",
            required = false,
            persist = false)
    private @Nullable Context context;

    private volatile @Nullable String cancelReason;
    private Outcome outcome = new Outcome();

    protected TaskCommand(Task task) {
        this.task = task;
    }

    /** Internal. */
    public Task task() {
        return task;
    }

    /** Internal: what the last run left. */
    public Outcome outcome() {
        return outcome;
    }

    @Override
    public void run() {
        Thread thread = Thread.currentThread();
        Progress progress = new Progress() {
            @Override
            public void update(String stage, double fraction) {
                service(StatusService.class).ifPresent(status -> status.showStatus((int) (100 * fraction), 100, stage));
            }

            @Override
            public boolean cancelled() {
                if (thread.isInterrupted()) {
                    cancel("Interrupted");
                }
                return isCanceled();
            }
        };
        try {
            outcome = task.run(options(), given(), progress);
            deliver();
        } catch (InputException e) {
            throw new InputException(inOwnWords(Failures.explain(e)), e);
        } catch (CancellationException | UncheckedIOException e) {
            // An interrupt also closes any file that is being read.
            if (!progress.cancelled()) {
                throw e;
            }
        } finally {
            // Clearing the status would leave the progress bar where it is.
            service(StatusService.class).ifPresent(status -> status.showStatus(100, 100, ""));
        }
    }

    @Override
    public boolean isCanceled() {
        return cancelReason != null;
    }

    /** The run then ends soon, and leaves no outputs unless its work was done. */
    @Override
    public void cancel(@Nullable String reason) {
        cancelReason = Objects.requireNonNullElse(reason, "");
    }

    @Override
    public @Nullable String getCancelReason() {
        return cancelReason;
    }

    private Options options() {
        Options options = MacroText.parse(input(Input.OPTIONS, String.class).orElse(""), task.options());
        for (Option<?> option : task.options()) {
            Input input = new Input(option);
            Optional<Object> value = input(input.name(), Object.class);
            if (value.isPresent() && options.text(option).isPresent()) {
                throw new InputException(option.flag() + " is given twice: as an input, and in options.");
            }
            options = value.isPresent() ? options.withText(option, input.text(value.get())) : options;
        }
        if (task.takesFlow()
                && options.text(FileOptions.RESULT).isPresent()
                && input(Input.FLOW, Reconstruction.class).isPresent()) {
            throw new InputException("Give flow or result, not both.");
        }
        return Wording.withWholePaths(options, task);
    }

    private Given given() {
        Optional<ImagePlus> image =
                task.has(Task.Port.IMAGE_IN) ? input(Input.IMAGE, ImagePlus.class) : Optional.empty();
        return new Given(
                task.options().contains(FileOptions.TRACKS)
                        ? input(FileOptions.TRACKS.key(), TracksAsFile.InMemory.class)
                                .map(TracksAsFile.InMemory::tracks)
                        : Optional.empty(),
                task.takesFlow() ? input(Input.FLOW, Reconstruction.class) : Optional.empty(),
                image,
                image.flatMap(shown -> ImageMark.savedFlow(shown, ImageMark.folders(shown))));
    }

    private <T> Optional<T> input(String name, Class<T> type) {
        return Optional.ofNullable(ClassUtils.getValue(Types.field(getClass(), name), this))
                .filter(type::isInstance)
                .map(type::cast);
    }

    private void deliver() {
        // The outputs compute their own voxels.
        outcome.sampled.forEach(Volume::discard);
        outcome.sampled.clear();
        Map<Output, Object> values = Output.valuesOf(outcome);
        Output.of(task)
                .forEach(output ->
                        ClassUtils.setValue(Types.field(getClass(), output.fieldName()), this, values.get(output)));
        service(LogService.class)
                .ifPresent(log -> outcome.messages.forEach(line -> {
                    if (line.startsWith(Outcome.WARNING)) {
                        log.warn(inOwnWords(line.substring(Outcome.WARNING.length())));
                    } else {
                        log.info(inOwnWords(line));
                    }
                }));
    }

    private <S extends Service> Optional<S> service(Class<S> type) {
        return Optional.ofNullable(context).map(known -> known.getService(type));
    }

    private static String inOwnWords(String message) {
        return Wording.naming(message, Input::nameOf);
    }
}
