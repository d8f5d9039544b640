package org.pathline.commands.catalogue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pathline.commands.task.Failures;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.Outcome;
import org.pathline.commands.task.Request;
import org.pathline.commands.task.Task;
import org.pathline.fit.Estimators;
import org.pathline.io.InputOptions;
import org.pathline.io.result.ModelFolder;
import org.pathline.io.result.ResultFolder;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.options.ValueType;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Report;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.InputException;
import org.pathline.volume.Volume;

/** The task that reconstructs a folder of recordings, and lists how well each went. */
public final class BatchTask {
    public static final Option<Path> FOLDER = Option.of(
            "folder",
            "Folder of recordings",
            ValueType.path(ValueType.Kind.FOLDER),
            "Each file in it is a recording, and so is each folder of per-frame files.");
    public static final Option<String> PATTERN = Option.of(
                    "pattern",
                    "Names like",
                    ValueType.TEXT,
                    "Take only the recordings whose names match this, in which * stands for any text: *.csv.")
            .orElse("*");
    public static final Option<Path> OUT = Option.of(
            "out",
            "Save in folder",
            FileOptions.OUT_FOLDER.type(),
            "Where the results go, each as NAME-flow, and the table batch.csv; by default, beside the recordings.");

    private static final Set<Option<?>> OF_ONE_RECORDING =
            Set.of(FileOptions.TRACKS, FileOptions.OUT_FOLDER, FileOptions.RESUME);

    public static final Task TASK = Task.of(
                    "batch",
                    "Batch",
                    "Reconstructs each recording of a folder. "
                            + "It skips finished ones, and goes on after one that fails.",
                    request -> new BatchTask(request).run(),
                    List.of(FOLDER),
                    List.of(PATTERN, OUT),
                    TrackTasks.RECONSTRUCT.options().stream()
                            .filter(option -> !OF_ONE_RECORDING.contains(option))
                            .toList())
            .with(Task.Port.TABLE_OUT, Task.Port.TEXT_OUT);

    private static final String SUFFIX = "-flow";

    private final Request request;
    private final Options options;
    private final Path folder;
    private final Path out;
    private final BatchTable table = new BatchTable();
    private final Outcome outcome = new Outcome();

    private BatchTask(Request request) {
        this.request = request;
        options = request.options();
        folder = options.get(FOLDER);
        out = options.given(OUT).orElse(folder);
    }

    private Outcome run() {
        // Settings that suit no recording are one error, not one for each.
        Estimators.check(options);
        List<Path> recordings = recordings();
        BatchTable.requireFree(out);
        for (int i = 0; i < recordings.size(); i++) {
            Path recording = recordings.get(i);
            String name = recording.getFileName().toString();
            Progress progress = new Part(name + " (" + (i + 1) + " of " + recordings.size() + ")", request.progress());
            reconstruct(recording, resultOf(recording, recordings), progress);
            table.save(out);
            if (progress.cancelled()) {
                throw new CancellationException();
            }
        }
        outcome.add(table.asTable());
        outcome.answer.add("Batch done: " + (recordings.size() - outcome.failures.size()) + " of " + recordings.size()
                + " recordings have a result. The table is " + out.resolve(BatchTable.FILE));
        return outcome;
    }

    private List<Path> recordings() {
        if (!Files.isDirectory(folder)) {
            throw new InputException(folder + " is no folder.");
        }
        Pattern wanted = Pattern.compile(
                Stream.of(options.get(PATTERN).split("\\*", -1))
                        .map(Pattern::quote)
                        .collect(Collectors.joining(".*")),
                Pattern.CASE_INSENSITIVE);
        try (Stream<Path> entries = Files.list(folder)) {
            List<Path> found = entries.filter(entry ->
                            wanted.matcher(entry.getFileName().toString()).matches() && isRecording(entry))
                    .sorted()
                    .toList();
            if (found.isEmpty()) {
                throw new InputException(
                        folder + " holds no recording that matches --pattern " + options.get(PATTERN) + ".");
            }
            return found;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private boolean isRecording(Path entry) {
        String name = entry.getFileName().toString();
        Predicate<Path> holds = path -> path.toAbsolutePath()
                .normalize()
                .startsWith(entry.toAbsolutePath().normalize());
        return !name.startsWith(".")
                && !name.endsWith(".unfinished")
                && !ResultFolder.existsIn(entry)
                && !BatchTable.isOne(entry)
                && !holds.test(out)
                && Stream.of(FileOptions.MASK, FileOptions.MOTION)
                        .flatMap(file -> options.given(file).stream())
                        .noneMatch(holds);
    }

    /** The ending is left out of the name, unless only it tells two recordings apart. */
    private Path resultOf(Path recording, List<Path> all) {
        boolean alone = all.stream()
                        .filter(other -> stem(other).equalsIgnoreCase(stem(recording)))
                        .count()
                == 1;
        return out.resolve((alone ? stem(recording) : recording.getFileName()) + SUFFIX);
    }

    private static String stem(Path recording) {
        String name = recording.getFileName().toString();
        return Files.isDirectory(recording) ? name : name.replaceFirst("\\.[^.]*$", "");
    }

    private void reconstruct(Path recording, Path result, Progress progress) {
        try {
            boolean overwrite = request.overwrite();
            if (ModelFolder.existsIn(result) && !overwrite) {
                Report report = ResultFolder.open(result).report();
                requireSame(report, recording, result);
                table.add(recording, "skipped", result, report);
                return;
            }
            Options own = options.with(FileOptions.TRACKS, recording)
                    .with(FileOptions.OUT, result)
                    .with(FileOptions.RESUME, !overwrite);
            Outcome fitted = TrackTasks.RECONSTRUCT.run(own, progress);
            fitted.sampled.forEach(Volume::discard);
            table.add(recording, "done", result, fitted.flow().orElseThrow().report());
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException | OutOfMemoryError e) {
            String cause = Failures.explain(e);
            table.addFailure(recording, cause);
            outcome.failures.add(cause);
            outcome.messages.add(Outcome.WARNING + recording + " has no result: " + cause);
        }
    }

    /** The figures of another file or other settings must not pass for those that were asked for. */
    private void requireSame(Report report, Path recording, Path result) {
        Options asked = new Settings(options, Optional.empty()).options();
        Map<String, String> used = new HashMap<>(report.settings());
        // Results from before that option kept the shake.
        used.putIfAbsent(Settings.SHAKE.key(), "keep");
        List<String> others = Stream.concat(InputOptions.OPTIONS.stream(), Settings.OPTIONS.stream())
                .filter(option -> !option.equals(Settings.THREADS) && used.containsKey(option.key()))
                .filter(option -> !asked.agrees(option, used.getOrDefault(option.key(), "")))
                .map(Option::key)
                .collect(Collectors.toCollection(ArrayList::new));
        String source = String.valueOf(report.input().get("source")).replaceFirst(".*[/\\\\]", "");
        if (!source.equals(recording.getFileName().toString())) {
            others.add(FileOptions.TRACKS.key());
        }
        if (!others.isEmpty()) {
            throw new InputException(result + " was fitted with other " + String.join(", ", others)
                    + ". Give --overwrite to replace it.");
        }
    }

    /** The progress of one recording. */
    private record Part(String name, Progress whole) implements Progress {
        @Override
        public void update(String stage, double fraction) {
            whole.update(name + ": " + stage, fraction);
        }

        @Override
        public boolean cancelled() {
            return whole.cancelled();
        }
    }
}
