package org.pathline.volume;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Planes in a temporary file, which goes when it is discarded or no longer referred to. */
final class PlaneFile implements PlaneStore {
    private final FileChannel channel;
    private final int planeSize;

    PlaneFile(Path folder, int planeSize) {
        this.planeSize = planeSize;
        try {
            channel = FileChannel.open(
                    Files.createTempFile(folder, ".pathline", ".planes"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void put(int index, float[] plane) {
        ByteBuffer bytes = buffer();
        bytes.asFloatBuffer().put(plane);
        try {
            while (bytes.hasRemaining()) {
                channel.write(bytes, (long) index * bytes.capacity() + bytes.position());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public float[] get(int index) {
        ByteBuffer bytes = buffer();
        try {
            while (bytes.hasRemaining()) {
                if (channel.read(bytes, (long) index * bytes.capacity() + bytes.position()) < 0) {
                    throw new EOFException("Plane " + index + " was never written");
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        float[] plane = new float[planeSize];
        bytes.flip().asFloatBuffer().get(plane);
        return plane;
    }

    @Override
    public void discard() {
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private ByteBuffer buffer() {
        return ByteBuffer.allocate(Float.BYTES * planeSize).order(ByteOrder.nativeOrder());
    }
}
