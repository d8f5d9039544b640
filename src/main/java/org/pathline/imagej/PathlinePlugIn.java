package org.pathline.imagej;

import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;
import ij.plugin.PlugIn;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.pathline.commands.task.Failures;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.Task;
import org.pathline.commands.task.Wording;
import org.pathline.imagej.dialog.OptionDialog;
import org.pathline.io.TrackFiles;
import org.pathline.options.MacroText;
import org.pathline.options.Options;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;

/** Runs every entry of the menu, on the thread that ImageJ gives each command, so that no window freezes. */
public final class PathlinePlugIn implements PlugIn {
    private enum Caller {
        /** Through the menu. */
        PERSON,
        /** A macro or IJ.run that gives no options, and leaves them to the dialog. */
        ASKING_SCRIPT,
        SCRIPT
    }

    @Override
    public void run(String name) {
        MenuCommand command = MenuCommand.named(name);
        Task task = command.task();
        Optional<String> macroText = Optional.ofNullable(Macro.getOptions());
        // The explorer is its own dialog, once it has a flow.
        boolean asks = !command.basic().isEmpty()
                && !(macroText.isEmpty()
                        && task.equals(ExploreTask.TASK)
                        && openFlow().isPresent());
        Caller caller = macroText.isPresent() || GraphicsEnvironment.isHeadless()
                ? Caller.SCRIPT
                : !isInScript() ? Caller.PERSON : asks ? Caller.ASKING_SCRIPT : Caller.SCRIPT;
        MenuRun run = new MenuRun(task, caller == Caller.SCRIPT);
        try {
            if (caller == Caller.SCRIPT || !asks) {
                run.run(() -> MacroText.parse(macroText.orElse(""), task.options()));
            } else {
                record(askAndRun(command, run, caller), task);
            }
        } catch (CancellationException e) {
            throw stop(caller);
        } catch (RuntimeException | OutOfMemoryError e) {
            String message = Wording.inMacroWords(Failures.explain(e));
            // A dialog would hang a batch run.
            if (caller == Caller.SCRIPT) {
                Windows.log(Stream.of("Pathline: " + message));
            } else {
                IJ.error("Pathline", " " + message.replaceAll("(.{70,}?) ", "$1\n "));
            }
            throw stop(caller);
        }
    }

    /** IJ.run, which macros call too, renames its thread. The menu gives each command a new one. */
    private static boolean isInScript() {
        return Thread.currentThread().getName().startsWith("Run$_");
    }

    private static Options askAndRun(MenuCommand command, MenuRun run, Caller caller) {
        OptionDialog dialog = new OptionDialog(
                command.task(),
                command.basic(),
                PathlinePlugIn::read,
                command.task().takesFlow() ? openFlow() : Optional.empty());
        if (caller == Caller.PERSON) {
            dialog.remember();
        }
        String error = "";
        while (true) {
            Options options = dialog.ask(error).orElseThrow(CancellationException::new);
            try {
                run.run(() -> options);
                return options;
            } catch (InputException e) {
                error = Failures.explain(e);
            }
        }
    }

    private static Optional<Reconstruction> openFlow() {
        try {
            return OpenFlows.current();
        } catch (InputException e) {
            // The run gives the reason, unless the dialog names a result.
            return Optional.empty();
        }
    }

    private static Tracks read(Options options) {
        try (OpenInputs inputs = new OpenInputs()) {
            return TrackFiles.read(
                    inputs.saved(Options.NONE.with(FileOptions.TRACKS, options.get(FileOptions.TRACKS)))
                            .get(FileOptions.TRACKS)
                            .toAbsolutePath(),
                    options);
        }
    }

    private static void record(Options options, Task task) {
        if (Recorder.record) {
            options.texts(task.options())
                    .forEach((key, text) -> Recorder.recordOption(
                            key, text.replace("\\", "\\\\").replace("\"", "\\\"")));
            if (Recorder.getCommandOptions() == null) {
                // With no text at all, the recorded line would open the dialog again.
                Recorder.recordOption(" ");
            }
        }
    }

    /** ImageJ swallows whatever a plugin throws. A macro stops only if it is aborted, and IJ.run throws only then. */
    private static RuntimeException stop(Caller caller) {
        Recorder.resetCommandOptions();
        Recorder.setCommand(null);
        if (caller != Caller.PERSON) {
            Interpreter.abort();
            Macro.abort();
        }
        return new RuntimeException(Macro.MACRO_CANCELED);
    }
}
