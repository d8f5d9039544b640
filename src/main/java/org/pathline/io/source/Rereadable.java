package org.pathline.io.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Function;
import org.pathline.io.text.TextFile;
import org.pathline.runtime.ScratchFile;
import org.pathline.tracks.InputException;

/** Finding a file's format reads its start, so what comes through a pipe is first saved in a temporary file. */
public final class Rereadable {
    private static final int TYPE_BITS = 0xF000;
    private static final int PIPE = 0x1000;

    private Rereadable() {}

    /** Runs a reader on a file or a folder, or on the copy of a pipe. */
    public static <T> T read(Path path, Function<Path, T> reader) {
        if (!Files.exists(path)) {
            throw TextFile.unreadable(path, new NoSuchFileException(path.toString()));
        }
        // On Windows, only the last test is sure to pass a file that is a reparse point.
        if (Files.isDirectory(path)
                || Files.isRegularFile(path)
                || path.toFile().isFile()) {
            return reader.apply(path);
        }
        try {
            if (!path.getFileSystem().supportedFileAttributeViews().contains("unix")
                    || ((int) Files.getAttribute(path, "unix:mode") & TYPE_BITS) != PIPE) {
                throw new IOException("it is a device. Save its data as a file, which may be gzipped");
            }
            return readCopy(path, reader);
        } catch (IOException e) {
            throw TextFile.unreadable(path, e);
        }
    }

    private static <T> T readCopy(Path pipe, Function<Path, T> reader) throws IOException {
        Path copy = Files.createTempFile(ScratchFile.defaultFolder(), ".pathline", ".pipe");
        try {
            try (InputStream in = Files.newInputStream(pipe);
                    OutputStream out = Files.newOutputStream(copy)) {
                long room = Files.getFileStore(copy).getUsableSpace() / 2;
                byte[] buffer = new byte[1 << 16];
                for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                    room -= count;
                    if (room < 0) {
                        throw new IOException("it would fill " + copy.getParent());
                    }
                    out.write(buffer, 0, count);
                }
            }
            return reader.apply(copy);
        } catch (InputException e) {
            throw new InputException(String.valueOf(e.getMessage()).replace(copy.toString(), pipe.toString()), e);
        } finally {
            Files.deleteIfExists(copy);
        }
    }
}
