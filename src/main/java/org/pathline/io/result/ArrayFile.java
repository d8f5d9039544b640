package org.pathline.io.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32;
import org.pathline.io.text.TextFile;
import org.pathline.tracks.InputException;

/**
 * Named arrays of 64-bit numbers in one file, little-endian: for each a name's length, the name, a count and the
 * values; at the end, the CRC-32 of all that.
 */
public final class ArrayFile {
    private final Path path;
    private final Map<String, ByteBuffer> arrays = new HashMap<>();

    private final int checksum;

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
        double[][] table = new double[columns][rows];
        ByteBuffer bytes = array(name);
        if ((long) Double.BYTES * columns * rows > bytes.remaining()) {
            throw foreign();
        }
        for (double[] column : table) {
            bytes.asDoubleBuffer().get(column);
            bytes.position(bytes.position() + Double.BYTES * rows);
        }
        return table;
    }

    /** Takes all that is left of an array, as a table of so many columns. */
    public double[][] take(String name, int columns) {
        return take(name, columns, array(name).remaining() / Double.BYTES / columns);
    }

    public long[] whole(String name) {
        long[] values = new long[array(name).remaining() / Long.BYTES];
        array(name).asLongBuffer().get(values);
        return values;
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
                int length = Long.BYTES * bytes.get(name).getInt();
                read.arrays.put(
                        new String(name, UTF_8),
                        bytes.slice(bytes.position(), length).order(ByteOrder.LITTLE_ENDIAN));
                bytes.position(bytes.position() + length);
            }
            return read;
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }

    private ByteBuffer array(String name) {
        return Optional.ofNullable(arrays.get(name)).orElseThrow(this::foreign);
    }

    InputException foreign() {
        return new InputException(path + ": it belongs to another result, or to another frame.");
    }
}
