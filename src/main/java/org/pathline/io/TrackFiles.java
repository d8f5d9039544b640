package org.pathline.io;

import java.nio.file.Path;
import java.util.Optional;
import org.pathline.io.format.Formats;
import org.pathline.io.format.TrackFormat;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.source.Source;
import org.pathline.io.text.TextFile;
import org.pathline.options.Options;
import org.pathline.runtime.MemoryBudget;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;

/** Opens tracks in any of the formats that docs/formats.md lists. Bad input throws {@link InputException}. */
public final class TrackFiles {
    private static final long BYTES_A_SAMPLE = 40;

    private TrackFiles() {}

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
        TextFile.requireRereadable(path);
        Source source = new Source(path, options);
        Optional<String> named = options.given(InputOptions.FORMAT);
        // The last format explains best what is missing.
        TrackFormat format = Formats.ALL.stream()
                .filter(candidate -> named.map(candidate.name()::equals).orElseGet(() -> candidate.recognises(source)))
                .findFirst()
                .orElse(Formats.ALL.get(Formats.ALL.size() - 1));
        try (SampleTable samples = new SampleTable(path, samplesOnHeap)) {
            format.read(source, samples);
            return new TrackAssembly(samples, options).tracks(format.name());
        }
    }
}
