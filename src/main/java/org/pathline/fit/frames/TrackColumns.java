package org.pathline.fit.frames;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.pathline.runtime.ScratchFile;
import org.pathline.tracks.Frame;
import org.pathline.trajectory.TrackBatch;
import org.pathline.trajectory.Verdict;

/**
 * A {@link TrackFrame}, in the heap or in a mapped file.
 *
 * @param tables a column for each axis
 * @param frame gives it back, without its tables
 */
record TrackColumns(
        double time,
        LongBuffer track,
        ByteBuffer verdict,
        Map<TrackBatch.Table, DoubleBuffer[]> tables,
        Supplier<TrackFrame> frame) {
    static TrackColumns inHeap(TrackFrame frame) {
        TrackFrame bare = frame.with(Map.of());
        return new TrackColumns(
                frame.time(),
                LongBuffer.wrap(frame.measured().track()),
                codes(frame.verdict()),
                columns(frame, DoubleBuffer::wrap),
                () -> bare);
    }

    /** The disk space is freed when the frame is no longer referred to. */
    static TrackColumns onDisk(TrackFrame frame) {
        try (ScratchFile file = new ScratchFile(ScratchFile.defaultFolder())) {
            ByteBuffer bytes = ScratchFile.buffer((long) Double.BYTES * frame.size());
            Map<TrackBatch.Table, DoubleBuffer[]> tables = columns(frame, column -> {
                bytes.clear().asDoubleBuffer().put(column);
                return file.appendAndMap(bytes).asDoubleBuffer();
            });
            bytes.clear().asLongBuffer().put(frame.measured().track());
            LongBuffer track = file.appendAndMap(bytes).asLongBuffer();
            ByteBuffer verdict = file.appendAndMap(codes(frame.verdict()));
            double time = frame.time();
            DoubleBuffer[] measured = Objects.requireNonNull(tables.get(TrackBatch.Table.MEASURED));
            return new TrackColumns(time, track, verdict, tables, () -> read(time, track, verdict, measured));
        }
    }

    DoubleBuffer column(TrackBatch.Table table, int axis) {
        return Objects.requireNonNull(tables.get(table), table::name)[axis];
    }

    int size() {
        return track.limit();
    }

    /** The first row whose track number is not less than this one. */
    int rowOf(long number) {
        int low = 0;
        for (int high = size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (track.get(middle) < number) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static ByteBuffer codes(Verdict[] verdicts) {
        ByteBuffer codes = ByteBuffer.allocate(verdicts.length);
        for (int row = 0; row < verdicts.length; row++) {
            codes.put(row, (byte) verdicts[row].code());
        }
        return codes;
    }

    private static Map<TrackBatch.Table, DoubleBuffer[]> columns(
            TrackFrame frame, Function<double[], DoubleBuffer> store) {
        Map<TrackBatch.Table, DoubleBuffer[]> columns = new EnumMap<>(TrackBatch.Table.class);
        BiConsumer<TrackBatch.Table, double[][]> add = (name, table) ->
                columns.put(name, Arrays.stream(table).map(store).toArray(DoubleBuffer[]::new));
        add.accept(TrackBatch.Table.MEASURED, frame.measured().position());
        frame.tables().forEach(add);
        return columns;
    }

    private static TrackFrame read(double time, LongBuffer track, ByteBuffer codes, DoubleBuffer[] measured) {
        long[] numbers = new long[track.limit()];
        track.get(0, numbers);
        Verdict[] verdict = new Verdict[numbers.length];
        Arrays.setAll(verdict, row -> Verdict.ofCode(codes.get(row)));
        double[][] position = new double[measured.length][numbers.length];
        for (int axis = 0; axis < position.length; axis++) {
            measured[axis].get(0, position[axis]);
        }
        return new TrackFrame(time, new Frame(numbers, position), verdict, Map.of());
    }
}
