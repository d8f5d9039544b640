package org.pathline.io.samples;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pathline.numerics.Columns;
import org.pathline.tracks.Frame;

/** The samples of one frame as they arrive. Earlier ones may lie in a chain of pieces on disk. */
public final class FrameBuffer {
    public static final String AMBIGUOUS = "rows left out: the track has several positions in the frame";

    private static final int FIRST_CAPACITY = 4;
    private static final long NO_PIECE = -1;

    private final Spill spill;
    private long lastPiece = NO_PIECE;
    private long[] track = new long[FIRST_CAPACITY];
    // The position, and for a snapshot the velocity.
    private final double[][] values;
    private int size;
    private double earliest = Double.POSITIVE_INFINITY;
    private double latest = Double.NEGATIVE_INFINITY;

    FrameBuffer(int columns, Spill spill) {
        this.spill = spill;
        values = new double[columns][track.length];
    }

    void add(long id, double time, double[] row) {
        if (size == track.length) {
            resize(size + size / 2);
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

    public void addAll(FrameBuffer other) {
        Frame rows = other.all();
        for (int i = 0; i < rows.size(); i++) {
            add(rows.track()[i], other.time(), Columns.row(rows.position(), i));
        }
    }

    /** Frees the heap of the samples so far. */
    void moveToDisk() {
        if (size > 0) {
            lastPiece = spill.append(onHeap(), lastPiece);
            size = 0;
            resize(FIRST_CAPACITY);
        }
    }

    private void resize(int capacity) {
        track = Arrays.copyOf(track, capacity);
        Arrays.setAll(values, column -> Arrays.copyOf(values[column], capacity));
    }

    private Frame onHeap() {
        return new Frame(
                Arrays.copyOf(track, size),
                Arrays.stream(values).map(column -> Arrays.copyOf(column, size)).toArray(double[][]::new));
    }

    /** The samples in the order of their arrival, with all their values as the position. */
    private Frame all() {
        Deque<Frame> pieces = new ArrayDeque<>(List.of(onHeap()));
        for (long place = lastPiece; place != NO_PIECE; ) {
            Spill.Piece piece = spill.read(place);
            pieces.addFirst(piece.frame());
            place = piece.previous();
        }
        return new Frame(
                pieces.stream()
                        .flatMapToLong(piece -> Arrays.stream(piece.track()))
                        .toArray(),
                Columns.join(pieces.stream().map(Frame::position).toList()));
    }

    /** NaN if no sample has one. */
    public double time() {
        return earliest <= latest ? earliest : Double.NaN;
    }

    /** How far the samples' times differ. */
    public double timeSpread() {
        return Math.max(0, latest - earliest);
    }

    public LongStream tracks() {
        return Arrays.stream(all().track());
    }

    /** The samples by ascending track, after renumbering. Where a track has two positions, neither is trusted. */
    public Frame sorted(LongUnaryOperator renumber, ObjLongConsumer<String> count) {
        Frame all = all();
        long[] id = Arrays.stream(all.track()).map(renumber).toArray();
        double[][] columns = all.position();
        boolean ascending = IntStream.range(1, id.length).allMatch(i -> id[i - 1] < id[i]);
        int[] order = ascending
                ? IntStream.range(0, id.length).toArray()
                : IntStream.range(0, id.length)
                        .boxed()
                        .sorted(Comparator.comparingLong(i -> id[i]))
                        .mapToInt(i -> i)
                        .toArray();
        int kept = 0;
        int end;
        for (int start = 0; start < id.length; start = end) {
            boolean same = true;
            for (end = start + 1; end < id.length && id[order[end]] == id[order[start]]; end++) {
                same &= Arrays.equals(Columns.row(columns, order[end]), Columns.row(columns, order[start]));
            }
            if (end > start + 1) {
                count.accept(same ? "rows left out: exact repeats" : AMBIGUOUS, end - start - (same ? 1 : 0));
            }
            if (same) {
                order[kept++] = order[start];
            }
        }
        return new Frame(id, Arrays.copyOf(columns, 3), Arrays.copyOfRange(columns, 3, columns.length))
                .select(Arrays.copyOf(order, kept));
    }
}
