package org.pathline.io;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.LongUnaryOperator;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pathline.numerics.Columns;
import org.pathline.tracks.Frame;

/** The samples of one frame as they arrive. */
final class FrameBuffer {
    private long[] track = new long[4];
    // The position, and for a snapshot the velocity.
    private final double[][] values;
    private int size;
    private double earliest = Double.POSITIVE_INFINITY;
    private double latest = Double.NEGATIVE_INFINITY;

    FrameBuffer(int columns) {
        values = new double[columns][track.length];
    }

    void add(long id, double time, double[] row) {
        if (size == track.length) {
            track = Arrays.copyOf(track, size + size / 2);
            Arrays.setAll(values, column -> Arrays.copyOf(values[column], track.length));
        }
        for (int column = 0; column < values.length; column++) {
            values[column][size] = row[column];
        }
        track[size++] = id;
        if (Double.isFinite(time)) {
            earliest = Math.min(earliest, time);
            latest = Math.max(latest, time);
        }
    }

    void addAll(FrameBuffer other) {
        for (int i = 0; i < other.size; i++) {
            add(other.track[i], other.time(), Columns.row(other.values, i));
        }
    }

    int size() {
        return size;
    }

    /** NaN if no sample has one. */
    double time() {
        return earliest <= latest ? earliest : Double.NaN;
    }

    /** How far the samples' times differ. */
    double timeSpread() {
        return Math.max(0, latest - earliest);
    }

    LongStream tracks() {
        return Arrays.stream(track, 0, size);
    }

    /** The samples by ascending track, after renumbering. Where a track has two positions, neither is trusted. */
    Frame sorted(LongUnaryOperator renumber, ObjLongConsumer<String> count) {
        long[] id = tracks().map(renumber).toArray();
        boolean ascending = IntStream.range(1, size).allMatch(i -> id[i - 1] < id[i]);
        int[] order = ascending
                ? IntStream.range(0, size).toArray()
                : IntStream.range(0, size)
                        .boxed()
                        .sorted(Comparator.comparingLong(i -> id[i]))
                        .mapToInt(i -> i)
                        .toArray();
        int kept = 0;
        int end;
        for (int start = 0; start < size; start = end) {
            boolean same = true;
            for (end = start + 1; end < size && id[order[end]] == id[order[start]]; end++) {
                same &= Arrays.equals(Columns.row(values, order[end]), Columns.row(values, order[start]));
            }
            if (end > start + 1) {
                count.accept(
                        same ? "rows left out: exact repeats" : TrackAssembly.AMBIGUOUS, end - start - (same ? 1 : 0));
            }
            if (same) {
                order[kept++] = order[start];
            }
        }
        return new Frame(id, Arrays.copyOf(values, 3), Arrays.copyOfRange(values, 3, values.length))
                .select(Arrays.copyOf(order, kept));
    }
}
