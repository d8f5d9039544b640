package org.pathline.analysis;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.pathline.runtime.MemoryBudget;
import org.pathline.runtime.ScratchFile;
import org.pathline.tracks.InputException;

/**
 * Rows that come time by time, and are read track by track. They lie in a temporary file, so that the memory does not
 * grow with their number.
 */
public final class TrackRows {
    private final ScratchFile file = new ScratchFile(ScratchFile.defaultFolder());
    private final int columns;
    private final int rowBytes;
    // The first row of each time, and the end of the last.
    private final List<Long> starts = new ArrayList<>(List.of(0L));

    /** Is given each row in turn. */
    public interface Visitor<E extends Exception> {
        /** The array of values is used again for the next row. */
        void visit(long track, double[] values) throws E;
    }

    /** All the rows on the heap, with values indexed [column][row]. */
    public record Loaded(long[] track, double[][] values) {}

    TrackRows(int columns) {
        this.columns = columns;
        rowBytes = Long.BYTES + Double.BYTES * columns;
    }

    /** Takes the rows of the next time, by ascending track, with values indexed [column][row]. */
    void add(long[] track, double[][] values) {
        ByteBuffer bytes = ScratchFile.buffer((long) rowBytes * track.length);
        for (int row = 0; row < track.length; row++) {
            bytes.putLong(track[row]);
            for (double[] column : values) {
                bytes.putDouble(column[row]);
            }
        }
        file.write(rowBytes * size(), bytes.flip());
        starts.add(size() + track.length);
    }

    public long size() {
        return starts.get(starts.size() - 1);
    }

    public int columns() {
        return columns;
    }

    /** By track, and then in the order of the times. */
    public <E extends Exception> void forEach(Visitor<E> visitor) throws E {
        long share = MemoryBudget.ofHeap().bytesFor(MemoryBudget.Use.MERGE_BUFFERS) / starts.size();
        int buffered = (int) Math.max(1, Math.min(share, 1 << 16) / rowBytes);
        Queue<Cursor> cursors = new PriorityQueue<>(
                Comparator.<Cursor>comparingLong(cursor -> cursor.track).thenComparingLong(cursor -> cursor.next));
        IntStream.range(1, starts.size())
                .mapToObj(time -> new Cursor(starts.get(time - 1), starts.get(time)))
                .filter(cursor -> cursor.advance(buffered))
                .forEach(cursors::add);
        double[] values = new double[columns];
        while (!cursors.isEmpty()) {
            Cursor cursor = cursors.remove();
            Arrays.setAll(values, column -> cursor.bytes.getDouble());
            visitor.visit(cursor.track, values);
            if (cursor.advance(buffered)) {
                cursors.add(cursor);
            }
        }
    }

    /** Gives each track once, in ascending order. */
    public void forEachTrack(LongConsumer visitor) {
        long[] last = {0, 0};
        forEach((track, values) -> {
            if (last[0]++ == 0 || track != last[1]) {
                visitor.accept(track);
            }
            last[1] = track;
        });
    }

    public long trackCount() {
        AtomicLong count = new AtomicLong();
        forEachTrack(track -> count.incrementAndGet());
        return count.get();
    }

    public Loaded load() {
        if (!MemoryBudget.ofHeap().allows(MemoryBudget.Use.MODEL, (double) rowBytes * (double) size())) {
            throw new InputException("The pathlines have " + size() + " rows, which is too many to show. "
                    + "Ask for fewer, or save them from the command line.");
        }
        long[] tracks = new long[(int) size()];
        double[][] table = new double[columns][tracks.length];
        int[] row = {0};
        forEach((track, values) -> {
            tracks[row[0]] = track;
            IntStream.range(0, columns).forEach(column -> table[column][row[0]] = values[column]);
            row[0]++;
        });
        return new Loaded(tracks, table);
    }

    /** Goes through the rows of one time. */
    private final class Cursor {
        private final long end;
        private long next;
        private long track;
        private ByteBuffer bytes = ScratchFile.buffer(0);

        Cursor(long first, long end) {
            next = first;
            this.end = end;
        }

        boolean advance(int buffered) {
            if (next == end) {
                return false;
            }
            if (!bytes.hasRemaining()) {
                bytes = file.read(rowBytes * next, rowBytes * Math.min(buffered, end - next));
            }
            track = bytes.getLong();
            next++;
            return true;
        }
    }
}
