package org.pathline.runtime;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Internal: a temporary file of numbers, which goes when it is closed or no longer referred to. */
public final class ScratchFile implements AutoCloseable {
    private final Path folder;
    private final FileChannel channel;

    public ScratchFile(Path folder) {
        this.folder = folder;
        try {
            channel = FileChannel.open(
                    Files.createTempFile(folder, ".pathline", ".scratch"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public static Path defaultFolder() {
        return Path.of(System.getProperty("java.io.tmpdir"));
    }

    /** A buffer in the byte order of these files. */
    public static ByteBuffer buffer(long bytes) {
        return ByteBuffer.allocate(Math.toIntExact(bytes)).order(ByteOrder.nativeOrder());
    }

    public void write(long place, ByteBuffer bytes) {
        try {
            while (bytes.hasRemaining()) {
                channel.write(bytes, place + bytes.position());
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public ByteBuffer read(long place, long length) {
        ByteBuffer bytes = buffer(length);
        try {
            while (bytes.hasRemaining()) {
                if (channel.read(bytes, place + bytes.position()) < 0) {
                    throw new EOFException("nothing was written at " + place);
                }
            }
        } catch (IOException e) {
            throw failure(e);
        }
        return bytes.flip();
    }

    /** Adds bytes at the end. Their view stays readable after the file is closed, and takes no room in the heap. */
    public ByteBuffer appendAndMap(ByteBuffer bytes) {
        try {
            long place = channel.size();
            int length = bytes.remaining();
            write(place, bytes);
            return channel.map(FileChannel.MapMode.READ_ONLY, place, length).order(ByteOrder.nativeOrder());
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private UncheckedIOException failure(IOException cause) {
        return new UncheckedIOException(new IOException("a temporary file in " + folder + " (" + cause + ")", cause));
    }
}
