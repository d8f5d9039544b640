package org.pathline.io.export;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes binary numbers as VTK, PLY and STL files hold them. Closing it leaves its stream open. */
final class LittleEndian implements Closeable {
    private final byte[] bytes = new byte[1 << 16];
    private final ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    private final OutputStream out;

    LittleEndian(OutputStream out) {
        this.out = out;
    }

    void put(double... values) throws IOException {
        for (double value : values) {
            withRoom().putDouble(value);
        }
    }

    LittleEndian putLong(long value) throws IOException {
        withRoom().putLong(value);
        return this;
    }

    void putFloat(double value) throws IOException {
        withRoom().putFloat((float) value);
    }

    /** It has room for one record of any of those formats. */
    ByteBuffer withRoom() throws IOException {
        if (buffer.remaining() < 64) {
            close();
        }
        return buffer;
    }

    @Override
    public void close() throws IOException {
        out.write(bytes, 0, buffer.position());
        buffer.clear();
    }
}
