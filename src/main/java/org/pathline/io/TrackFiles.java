package org.pathline.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pathline.io.format.Formats;
import org.pathline.io.format.TrackFormat;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.source.ColumnRoles;
import org.pathline.io.source.Rereadable;
import org.pathline.io.source.Role;
import org.pathline.io.source.Source;
import org.pathline.io.text.TextFile;
import org.pathline.options.Options;
import org.pathline.runtime.MemoryBudget;
import org.pathline.tracks.Frames;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;

/** Opens tracks in any of the formats that docs/formats.md lists. Bad input throws {@link InputException}. */
public final class TrackFiles {
    private static final long BYTES_A_SAMPLE = 40;

    private final Path path;
    private final TrackFormat format;
    private final long samplesOnHeap;
    private final List<String> guesses = new ArrayList<>();

    private TrackFiles(Path path, TrackFormat format, long samplesOnHeap) {
        this.path = path;
        this.format = format;
        this.samplesOnHeap = samplesOnHeap;
    }

    /** Reads a file, or a folder of per-frame files. */
    public static Tracks read(Path path) {
        return read(path, Options.NONE);
    }

    /** The same, with some of the {@link InputOptions}. */
    public static Tracks read(Path path, Options options) {
        return read(path, options, MemoryBudget.ofHeap().bytesFor(MemoryBudget.Use.TRACKS) / BYTES_A_SAMPLE);
    }

    /** The same, with a limit on the samples that stay on the heap. */
    static Tracks read(Path path, Options options, long samplesOnHeap) {
        return Rereadable.read(path, file -> {
            Source source = new Source(file, options);
            Optional<String> named = options.given(InputOptions.FORMAT);
            // The last format explains best what is missing.
            TrackFormat format = Formats.ALL.stream()
                    .filter(candidate ->
                            named.map(candidate.name()::equals).orElseGet(() -> candidate.recognises(source)))
                    .findFirst()
                    .orElse(Formats.ALL.get(Formats.ALL.size() - 1));
            return new TrackFiles(path, format, samplesOnHeap).read(source);
        });
    }

    /** Begins anew if what was read shows that the source means something else. */
    private Tracks read(Source source) {
        try (SampleTable samples = new SampleTable(source.path, samplesOnHeap)) {
            guesses.forEach(samples::guess);
            samples.timesReplaced = source.options.given(InputOptions.DT).isPresent();
            format.read(source, samples);
            boolean oneFrame = samples.frames.size() == 1;
            boolean byIds = samples.columns.containsKey("track");
            Optional<Source> series =
                    oneFrame && byIds && format.readsSeries() ? source.wholeSeries() : Optional.empty();
            if (series.isPresent()) {
                guesses.add("the file is one frame of a series, and all "
                        + series.get().files().size() + " are read");
                return read(series.get());
            }
            Tracks tracks = new TrackAssembly(samples, source.options).tracks(format.name(), path.toString());
            if (!byIds || ColumnRoles.isNamed(Role.TRACK, source.options)) {
                return tracks;
            }
            Links links = new Links(new Frames(tracks.timeline().size(), tracks::frame));
            String ids = TextFile.quote(samples.columns.getOrDefault("track", ""));
            if (!samples.ownVelocities.isEmpty() && (oneFrame || links.areRandom() || links.stayInPlace())) {
                guesses.add(ids + " follows no particle, so these are velocity snapshots");
                return read(source.with(ColumnRoles.without(Role.TRACK, source.options)));
            }
            if (links.areRandom()) {
                throw samples.error(ids + " starts again in each frame, and links places that have nothing in common. "
                        + "Name the column of the tracks with --columns track=HEADING, even if it is this one");
            }
            return tracks;
        }
    }
}
