package org.pathline.io.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32;
import org.pathline.io.text.TextFile;
import org.pathline.numerics.Columns;
import org.pathline.tracks.InputException;

/**
 * Named arrays of 64-bit numbers in one file, little-endian: for each a name's length, the name, a count and the
 * values; at the end, the CRC-32 of all that. docs/result.md says how the values are packed.
 */
public final class ArrayFile {
    private final Path path;
    private final Map<String, Values> arrays = new HashMap<>();
    private final int checksum;

    /** If they were packed, the bytes of each double are reversed. */
    private record Values(LongBuffer bits, boolean packed) {}

    private ArrayFile(Path path, int checksum) {
        this.path = path;
        this.checksum = checksum;
    }

    int checksum() {
        return checksum;
    }

    Path path() {
        return path;
    }

    /** The arrays whose names start with a prefix, without it; empty if there are none. */
    Optional<ArrayFile> under(String prefix) {
        ArrayFile part = new ArrayFile(path, checksum);
        arrays.forEach((name, values) -> {
            if (name.startsWith(prefix)) {
                part.arrays.put(name.substring(prefix.length()), values);
            }
        });
        return part.arrays.isEmpty() ? Optional.empty() : Optional.of(part);
    }

    boolean has(String name) {
        return arrays.containsKey(name);
    }

    /** Takes the next table from an array. */
    public double[][] take(String name, int columns, int rows) {
        Values values = array(name);
        if ((long) columns * rows > values.bits.remaining()) {
            throw foreign();
        }
        double[][] table = Columns.zeros(columns, rows);
        for (double[] column : table) {
            for (int row = 0; row < rows; row++) {
                long bits = values.bits.get();
                column[row] = Double.longBitsToDouble(values.packed ? Long.reverseBytes(bits) : bits);
            }
        }
        return table;
    }

    /** Takes all that is left of an array, as a table of so many columns. */
    public double[][] take(String name, int columns) {
        return take(name, columns, array(name).bits.remaining() / columns);
    }

    public long[] whole(String name) {
        return array(name).bits.array().clone();
    }

    public static ArrayFile read(Path file) {
        try {
            ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
            int end = bytes.capacity() - Integer.BYTES;
            CRC32 checksum = new CRC32();
            checksum.update(bytes.array(), 0, Math.max(0, end));
            if (end <= 0 || bytes.getInt(end) != (int) checksum.getValue()) {
                throw new IOException("it is damaged or incomplete");
            }
            ArrayFile read = new ArrayFile(file, bytes.getInt(end));
            while (bytes.position() < end) {
                byte[] name = new byte[bytes.getInt()];
                bytes.get(name);
                read.arrays.put(new String(name, UTF_8), values(bytes));
            }
            return read;
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }

    private static Values values(ByteBuffer bytes) {
        int count = bytes.getInt();
        long[] bits = new long[Math.abs(count)];
        if (count > 0) {
            bytes.asLongBuffer().get(bits);
            bytes.position(bytes.position() + Long.BYTES * count);
        }
        for (int next = 0; next < -count; ) {
            int heading = bytes.getInt();
            int width = heading % Long.BYTES + 1;

            int at = bytes.position();
            for (int end = next + heading / Long.BYTES; next < end; next++, at += width) {
                // Read backwards from its end, a value never reaches beyond the file.
                bits[next] = bytes.getLong(at + width - Long.BYTES) >>> (Byte.SIZE * (Long.BYTES - width));
            }
            bytes.position(at);
        }
        return new Values(LongBuffer.wrap(bits), count < 0);
    }

    private Values array(String name) {
        return Optional.ofNullable(arrays.get(name)).orElseThrow(this::foreign);
    }

    InputException foreign() {
        return new InputException(path + ": it belongs to another result, or to another frame.");
    }
}
