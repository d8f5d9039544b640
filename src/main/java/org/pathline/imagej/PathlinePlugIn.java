package org.pathline.imagej;

import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;
import ij.plugin.PlugIn;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import org.pathline.commands.task.Failures;
import org.pathline.commands.task.Request;
import org.pathline.options.MacroText;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.pipeline.Progress;

/** Runs every entry of the menu, on the thread that ImageJ gives each command, so that no window freezes. */
public final class PathlinePlugIn implements PlugIn {
    @Override
    public void run(String name) {
        MenuCommand command = MenuCommand.ALL.stream()
                .filter(entry -> entry.task().name().equals(name))
                .findFirst()
                .orElseThrow();
        String macroText = Macro.getOptions();
        boolean scripted = macroText != null
                || GraphicsEnvironment.isHeadless()
                || (command.basic().isEmpty() && IJ.isMacro());
        StatusBar progress = new StatusBar();
        try {
            List<Option<?>> known = command.task().options();
            Optional<Options> options = scripted || command.basic().isEmpty()
                    ? Optional.of(MacroText.parse(Objects.requireNonNullElse(macroText, ""), known))
                    : new OptionDialog(command).ask();
            if (options.isEmpty()) {
                Recorder.resetCommandOptions();
                Recorder.setCommand(null);
                return;
            }
            IJ.resetEscape();
            try (OpenInputs inputs = new OpenInputs()) {
                Windows.show(command.task()
                        .work()
                        .apply(new Request(inputs.saved(options.get()), progress, Windows.currentFlow())));
            }
            if (!scripted && Recorder.record) {
                record(options.get(), known);
            }
        } catch (CancellationException e) {
            stop("Pathline: cancelled.", true);
        } catch (RuntimeException | OutOfMemoryError e) {
            stop("Pathline: " + inMacroWords(Failures.explain(e)), scripted);
        } finally {
            progress.clear();
        }
    }

    private static void record(Options options, List<Option<?>> known) {
        known.forEach(option -> options.text(option)
                .ifPresent(text -> Recorder.recordOption(
                        option.key(), text.replace("\\", "\\\\").replace("\"", "\\\""))));
        if (Recorder.getCommandOptions() == null) {
            // With no option at all, the recorded line would open the dialog again.
            known.stream()
                    .filter(option -> option.fallback() != null)
                    .limit(1)
                    .forEach(option -> Recorder.recordOption(
                            option.key(), option.fallbackText().orElseThrow()));
        }
    }

    /** Messages name options as the command line does. */
    static String inMacroWords(String message) {
        return Pattern.compile("(?<=^|[\\s(])--([a-z][a-z-]*)")
                .matcher(message)
                .replaceAll(flag -> flag.group(1).replace('-', '_'));
    }

    /** A dialog would hang a batch run, and an ordinary exception would let its macro carry on. */
    private static void stop(String message, boolean quietly) {
        Recorder.setCommand(null);
        if (quietly) {
            IJ.log(message);
        } else {
            IJ.error("Pathline", message.replaceFirst("^Pathline: ", "").replaceAll("(.{70,}?) ", "$1\n"));
        }
        if (Interpreter.getInstance() != null) {
            Interpreter.abort();
        }
        throw new RuntimeException(Macro.MACRO_CANCELED);
    }

    private static final class StatusBar implements Progress {
        @Override
        public void update(String stage, double fraction) {
            IJ.showStatus("Pathline: " + stage + " (Esc cancels)");
            IJ.showProgress(Math.min(0.99, fraction));
        }

        @Override
        public boolean cancelled() {
            return IJ.escapePressed();
        }

        void clear() {
            IJ.showProgress(1.0);
            IJ.showStatus("");
        }
    }
}
