package org.pathline.io;

import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.pathline.io.text.TextFile;
import org.pathline.options.Options;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;

/** Opens tracks in any of the formats that docs/formats.md lists. Bad input throws {@link InputException}. */
public final class TrackFiles {
    private TrackFiles() {}

    /** Reads a file, or a folder of per-frame files. */
    public static Tracks read(Path path) {
        return read(path, Options.NONE);
    }

    /** The same, with some of the {@link InputOptions}. */
    public static Tracks read(Path path, Options options) {
        if (!Files.exists(path)) {
            throw TextFile.unreadable(path, new NoSuchFileException(path.toString()));
        }
        Source source = new Source(path, options);
        Optional<String> named = options.given(InputOptions.FORMAT);
        // The last format explains best what is missing.
        TrackFormat format = Formats.ALL.stream()
                .filter(candidate -> named.map(candidate.name()::equals).orElseGet(() -> candidate.recognises(source)))
                .findFirst()
                .orElse(Formats.ALL.get(Formats.ALL.size() - 1));
        SampleTable samples = new SampleTable(path);
        format.read(source, samples);
        return new TrackAssembly(samples, options).tracks(format.name());
    }
}
