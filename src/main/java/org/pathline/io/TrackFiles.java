package org.pathline.io;

import java.nio.file.Path;
import java.util.Optional;
import org.pathline.io.text.TextFile;
import org.pathline.options.Options;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;

/** Opens tracks in any of the formats that docs/formats.md lists. Bad input throws {@link InputException}. */
public final class TrackFiles {
    // A sample takes about 40 bytes, so those of a recording get a tenth of the heap, and the rest goes to disk.
    private static final long HEAP_BYTES_A_SAMPLE = 400;

    private TrackFiles() {}

    /** Reads a file, or a folder of per-frame files. */
    public static Tracks read(Path path) {
        return read(path, Options.NONE);
    }

    /** The same, with some of the {@link InputOptions}. */
    public static Tracks read(Path path, Options options) {
        return read(path, options, Runtime.getRuntime().maxMemory() / HEAP_BYTES_A_SAMPLE);
    }

    /** The same, with a limit on the samples that stay on the heap. */
    static Tracks read(Path path, Options options, long room) {
        TextFile.requireRereadable(path);
        Source source = new Source(path, options);
        Optional<String> named = options.given(InputOptions.FORMAT);
        // The last format explains best what is missing.
        TrackFormat format = Formats.ALL.stream()
                .filter(candidate -> named.map(candidate.name()::equals).orElseGet(() -> candidate.recognises(source)))
                .findFirst()
                .orElse(Formats.ALL.get(Formats.ALL.size() - 1));
        SampleTable samples = new SampleTable(path, room);
        try {
            format.read(source, samples);
            return new TrackAssembly(samples, options).tracks(format.name());
        } finally {
            samples.spill.close();
        }
    }
}
