package org.pathline.io.export;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Binary numbers as VTK, PLY and STL files hold them. */
final class LittleEndian {
    private LittleEndian() {}

    /** All the bytes of a {@link #buffer}. */
    @SuppressWarnings("ByteBufferBackingArray")
    static byte[] bytes(ByteBuffer buffer) {
        return buffer.array();
    }

    static ByteBuffer buffer(long bytes) {
        return ByteBuffer.allocate(Math.toIntExact(bytes)).order(ByteOrder.LITTLE_ENDIAN);
    }
}
