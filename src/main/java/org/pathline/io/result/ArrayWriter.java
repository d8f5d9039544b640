package org.pathline.io.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;

/** Makes an {@link ArrayFile}. The values pass through a buffer that stays in the cache. */
public final class ArrayWriter {
    private static final int BUFFER_BYTES = 1 << 18;

    private final List<Part> parts;
    private final String prefix;

    private interface Part {
        void writeTo(Sink sink) throws IOException;
    }

    public ArrayWriter() {
        this(new ArrayList<>(), "");
    }

    private ArrayWriter(List<Part> parts, String prefix) {
        this.parts = parts;
        this.prefix = prefix;
    }

    /** Adds to the same file, with a prefix before each name. */
    ArrayWriter under(String more) {
        return new ArrayWriter(parts, prefix + more);
    }

    ArrayWriter put(String name, double... values) {
        return put(name, new double[][] {values});
    }

    public ArrayWriter put(String name, double[][] table) {
        return put(name, List.<double[][]>of(table));
    }

    /** Stores tables of any shape one after the other, column by column. */
    ArrayWriter put(String name, List<double[][]> tables) {
        List<double[]> columns = tables.stream().flatMap(Arrays::stream).toList();
        parts.add(sink -> {
            sink.begin(
                    prefix + name,
                    columns.stream().mapToLong(column -> column.length).sum());
            for (double[] column : columns) {
                long[] bits = new long[column.length];
                for (int row = 0; row < bits.length; row++) {
                    bits[row] = Long.reverseBytes(Double.doubleToRawLongBits(column[row]));
                }
                sink.add(bits);
            }
        });
        return this;
    }

    public ArrayWriter putWhole(String name, long[] values) {
        parts.add(sink -> {
            sink.begin(prefix + name, values.length);
            sink.add(values);
        });
        return this;
    }

    /** Returns the checksum that ends the file. */
    public int write(Path file) {
        byte[] checksum = new byte[Integer.BYTES];
        Staging.replace(file, out -> {
            wrap(checksum).putInt((int) writeParts(out));
            out.write(checksum);
        });
        return wrap(checksum).getInt();
    }

    public long checksum() {
        try {
            return writeParts(OutputStream.nullOutputStream());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns their checksum. */
    private long writeParts(OutputStream out) throws IOException {
        Sink sink = new Sink(out);
        for (Part part : parts) {
            part.writeTo(sink);
        }
        sink.drain();
        return sink.checksum.getValue();
    }

    private static ByteBuffer wrap(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static final class Sink {
        private final byte[] bytes = new byte[BUFFER_BYTES];
        private final ByteBuffer buffer = wrap(bytes);
        private final CRC32 checksum = new CRC32();
        private final OutputStream out;

        Sink(OutputStream out) {
            this.out = out;
        }

        void begin(String name, long count) throws IOException {
            byte[] text = name.getBytes(UTF_8);
            withRoomFor(text.length + 2 * Integer.BYTES).putInt(text.length).put(text);
            // The reader counts an array's bytes in an int. The sign tells it that runs follow.
            buffer.putInt(-(Math.toIntExact(Long.BYTES * count) / Long.BYTES));
        }

        /** As a run, without the high bytes that are zero in all of them. */
        void add(long[] values) throws IOException {
            if (values.length == 0) {
                return;
            }
            long used = 1;
            for (long value : values) {
                used |= value;
            }
            int width = Long.BYTES - Long.numberOfLeadingZeros(used) / Byte.SIZE;
            withRoomFor(Integer.BYTES).putInt(Long.BYTES * values.length + width - 1);
            for (long value : values) {
                int at = withRoomFor(Long.BYTES).position();
                buffer.putLong(at, value).position(at + width);
            }
        }

        ByteBuffer withRoomFor(int bytes) throws IOException {
            if (buffer.remaining() < bytes) {
                drain();
            }
            return buffer;
        }

        void drain() throws IOException {
            checksum.update(bytes, 0, buffer.position());
            out.write(bytes, 0, buffer.position());
            buffer.clear();
        }
    }
}
