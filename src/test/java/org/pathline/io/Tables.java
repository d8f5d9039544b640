package org.pathline.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pathline.options.MacroText;
import org.pathline.options.Options;
import org.pathline.tracks.Tracks;

/**
 * Writes small text files into a test's folder, and reads them. | separates rows, and a broken bar stands for a whole
 * one.
 */
record Tables(Path folder) {
    Path write(String name, String rows) {
        try {
            return Files.writeString(
                    folder.resolve(name), rows.replace('|', '\n').replace('\u00A6', '|'));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Tracks read(String rows, String options) {
        return read(write("tracks.csv", rows), options);
    }

    static Tracks read(Path path, String options) {
        return TrackFiles.read(path, options(options));
    }

    static Options options(String text) {
        return MacroText.parse(text, InputOptions.OPTIONS);
    }

    static String rows(int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("|", "|", ""));
    }

    /** The notes and the warnings. */
    static String remarks(Tracks tracks) {
        return tracks.provenance().counts() + " " + tracks.provenance().warnings();
    }
}
