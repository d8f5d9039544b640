package org.pathline.io.samples;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import org.pathline.numerics.Columns;
import org.pathline.runtime.Lazy;
import org.pathline.runtime.ScratchFile;
import org.pathline.tracks.Frame;

/** Frames in a temporary file, which goes when it is closed or no longer referred to. */
final class Spill implements AutoCloseable {
    // The place before, the rows, the axes and the columns.
    private static final int HEADING = 4;

    private final Lazy<ScratchFile> file = new Lazy<>(() -> new ScratchFile(ScratchFile.defaultFolder()));
    private long end;

    /**
     * One stored frame.
     *
     * @param previous whatever place was stored with it, which chains pieces at no cost to the heap
     */
    record Piece(Frame frame, long previous) {}

    /** Returns the place that it can be read from. */
    long append(Frame frame, long previous) {
        double[][] columns = Columns.beside(frame.position(), frame.velocity());
        ByteBuffer bytes = ScratchFile.buffer(Long.BYTES * (HEADING + (1L + columns.length) * frame.size()));
        bytes.asLongBuffer()
                .put(new long[] {previous, frame.size(), frame.position().length, columns.length})
                .put(frame.track());
        DoubleBuffer values = bytes.asDoubleBuffer().position(HEADING + frame.size());
        Arrays.stream(columns).forEach(values::put);
        long place = end;
        file.get().write(place, bytes);
        end += bytes.capacity();
        return place;
    }

    Piece read(long place) {
        LongBuffer heading = file.get().read(place, HEADING * Long.BYTES).asLongBuffer();
        long[] track = new long[(int) heading.get(1)];
        int axes = (int) heading.get(2);
        double[][] columns = new double[(int) heading.get(3)][track.length];
        ByteBuffer bytes =
                file.get().read(place + HEADING * Long.BYTES, Long.BYTES * (1L + columns.length) * track.length);
        bytes.asLongBuffer().get(track);
        DoubleBuffer values = bytes.asDoubleBuffer().position(track.length);
        Arrays.stream(columns).forEach(values::get);
        return new Piece(
                new Frame(track, Arrays.copyOf(columns, axes), Arrays.copyOfRange(columns, axes, columns.length)),
                heading.get(0));
    }

    @Override
    public void close() {
        if (end > 0) {
            file.get().close();
        }
    }
}
