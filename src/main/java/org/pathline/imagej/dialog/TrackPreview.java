package org.pathline.imagej.dialog;

import java.io.File;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import org.pathline.commands.task.Failures;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.Wording;
import org.pathline.io.InputOptions;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.tracks.Box;
import org.pathline.tracks.Provenance;
import org.pathline.tracks.Tracks;
import org.pathline.tracks.Units;
import org.pathline.volume.Grid;
import org.pathline.volume.VolumeOptions;

/**
 * Says what is understood of the tracks in a dialog, and how large their volumes will be. It reads in the background.
 */
final class TrackPreview {
    // A read cannot be stopped, and would compete with the fit for memory.
    private static final long LARGEST_BYTES = 200_000_000;
    private static final List<Option<?>> READING = Stream.concat(
                    Stream.of(FileOptions.TRACKS), InputOptions.OPTIONS.stream())
            .toList();
    private static final ExecutorService READER = Executors.newSingleThreadExecutor(work -> {
        Thread thread = new Thread(work, "pathline-preview");
        thread.setDaemon(true);
        return thread;
    });

    final JTextArea text = Notes.area("preview", 5);

    private final Function<Options, Tracks> reader;
    private final Consumer<Optional<Units>> unitsFound;
    private final AtomicInteger latest = new AtomicInteger();
    // These two belong to the reading thread.
    private Map<String, String> readWith = Map.of();
    private Optional<Tracks> tracks = Optional.empty();

    TrackPreview(Function<Options, Tracks> reader, Consumer<Optional<Units>> unitsFound) {
        this.reader = reader;
        this.unitsFound = unitsFound;
    }

    /** Takes whether the task makes volumes. A call outdates those before it. */
    void update(Options options, boolean volumes) {
        int call = latest.incrementAndGet();
        READER.execute(() -> {
            if (call == latest.get()) {
                String said = describe(options, volumes, call);
                Optional<Units> units = tracks.map(Tracks::units);
                show(call, () -> {
                    say(said);
                    unitsFound.accept(units);
                });
            }
        });
    }

    /** Lets go of the tracks. */
    void stop() {
        latest.incrementAndGet();
        READER.execute(() -> {
            readWith = Map.of();
            tracks = Optional.empty();
        });
    }

    private void show(int call, Runnable change) {
        SwingUtilities.invokeLater(() -> {
            if (call == latest.get()) {
                change.run();
            }
        });
    }

    private void say(String said) {
        text.setText(said);
        text.setCaretPosition(0);
    }

    private String describe(Options options, boolean volumes, int call) {
        try {
            if (tracks.isEmpty() || !readWith.equals(options.texts(READING))) {
                tracks = Optional.empty();
                Optional<Path> path = options.given(FileOptions.TRACKS);
                if (path.isEmpty()) {
                    return "Pick or drop a track file, or a folder of per-frame files. "
                            + "Leave blank what you do not know.";
                }
                if (bytes(path.get().toFile()) > LARGEST_BYTES) {
                    return "This is too large to read in passing. Inspect Tracks shows what is understood of it.";
                }
                show(call, () -> say("Reading..."));
                tracks = Optional.of(reader.apply(options));
                readWith = options.texts(READING);
            }
            Tracks read = tracks.orElseThrow();
            return extent(read) + (volumes ? "\n" + volumes(read, options) : "") + "\n" + reading(read.provenance());
        } catch (RuntimeException | OutOfMemoryError e) {
            return Wording.inMacroWords(Failures.explain(e));
        }
    }

    private static long bytes(File path) {
        File[] entries = path.listFiles();
        return entries == null
                ? path.length()
                : Stream.of(entries).mapToLong(File::length).sum();
    }

    private static String extent(Tracks tracks) {
        Box box = tracks.bounds();
        return String.format(
                        Locale.ROOT,
                        "%,d samples of %,d %dD tracks in %,d frames, %s %s apart.\n",
                        tracks.sampleCount(),
                        tracks.lengths().tracks(),
                        tracks.dimensions(),
                        tracks.timeline().size(),
                        brief(tracks.timeline().typicalStep()),
                        tracks.units().time())
                + IntStream.range(0, tracks.dimensions())
                        .mapToObj(axis -> "xyz".charAt(axis) + " from " + brief(box.min()[axis]) + " to "
                                + brief(box.max()[axis]))
                        .collect(Collectors.joining(
                                ", ", "", " " + tracks.units().length() + "."));
    }

    private static String volumes(Tracks tracks, Options options) {
        int channels = options.get(VolumeOptions.VOLUMES).stream()
                .mapToInt(quantity -> quantity.channels(tracks.dimensions()).size())
                .sum();
        Grid grid = Grid.expected(tracks, options);
        double bytes = (double) Float.BYTES * channels * grid.planeSize() * grid.slices() * grid.times().length;
        return channels == 0
                ? "No volumes."
                : "Volumes: about "
                        + Arrays.stream(grid.size()).mapToObj(String::valueOf).collect(Collectors.joining(" x "))
                        + " voxels at " + grid.times().length + " times, "
                        + (bytes < 1e9 ? brief(Math.ceil(bytes / 1e6)) + " MB." : brief(bytes / 1e9) + " GB.");
    }

    private static String reading(Provenance provenance) {
        return "Format: " + provenance.format()
                + (provenance.columns().isEmpty()
                        ? ""
                        : provenance.columns().entrySet().stream()
                                .map(Object::toString)
                                .collect(Collectors.joining(", ", ", with ", "")))
                + "."
                + provenance.counts().entrySet().stream()
                        .map(note -> "\n" + Wording.inMacroWords(note.getKey()) + ": " + note.getValue())
                        .collect(Collectors.joining());
    }

    private static String brief(double value) {
        return new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
    }
}
