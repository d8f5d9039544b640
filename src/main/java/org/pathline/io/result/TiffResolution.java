package org.pathline.io.result;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.hipparchus.fraction.Fraction;

/** ImageJ's encoder writes pixels per unit to six decimals, which turns a voxel of 30000 into 30303. */
final class TiffResolution {
    private static final int FIRST_DIRECTORY = 4;
    private static final int ENTRY_BYTES = 12;
    private static final int X_RESOLUTION = 282;
    private static final int LARGEST_TERM = 2_000_000_000;

    private TiffResolution() {}

    /** Puts the nearest fractions for x and y into a file that the encoder wrote. */
    static void set(Path tiff, double[] spacing) {
        try (RandomAccessFile file = new RandomAccessFile(tiff.toFile(), "rw")) {
            ByteBuffer head = ByteBuffer.allocate((int) Math.min(file.length(), 1024));
            file.readFully(head.array());
            head.order(head.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
            int directory = head.getInt(FIRST_DIRECTORY);
            for (int i = 0; i < head.getShort(directory); i++) {
                int entry = directory + Short.BYTES + i * ENTRY_BYTES;
                int axis = head.getShort(entry) - X_RESOLUTION;
                if (axis == 0 || axis == 1) {
                    int[] terms = pixelsPerUnit(Math.abs(spacing[axis]));
                    file.seek(head.getInt(entry + ENTRY_BYTES - Integer.BYTES));
                    file.write(ByteBuffer.allocate(2 * Integer.BYTES)
                            .order(head.order())
                            .putInt(terms[0])
                            .putInt(terms[1])
                            .array());
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int[] pixelsPerUnit(double spacing) {
        Fraction belowOne = new Fraction(Math.max(1.0 / LARGEST_TERM, Math.min(spacing, 1 / spacing)), LARGEST_TERM);
        int small = Math.max(1, belowOne.getNumerator());
        return spacing < 1
                ? new int[] {belowOne.getDenominator(), small}
                : new int[] {small, belowOne.getDenominator()};
    }
}
