package org.pathline.pipeline;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.function.Supplier;
import org.pathline.numerics.Columns;
import org.pathline.runtime.ScratchFile;
import org.pathline.tracks.Frame;
import org.pathline.trajectory.Kinematics;
import org.pathline.trajectory.Verdict;

/**
 * What a track fit reads of a frame, in the heap or in a mapped file.
 *
 * @param columns the measured positions; then, once there are velocities, those and the fitted positions
 * @param state the frame again; of its fit, only the positions are sure to be kept
 */
record ShelvedFrame(
        double time, LongBuffer track, ByteBuffer verdict, DoubleBuffer[] columns, Supplier<FrameState> state) {
    static ShelvedFrame inHeap(FrameState state) {
        return new ShelvedFrame(
                state.time(),
                LongBuffer.wrap(state.measured().track()),
                codes(state.verdict()),
                Arrays.stream(table(state)).map(DoubleBuffer::wrap).toArray(DoubleBuffer[]::new),
                () -> state);
    }

    /** The disk space is freed when the frame is no longer referred to. */
    static ShelvedFrame onDisk(FrameState state) {
        try (ScratchFile file = new ScratchFile(ScratchFile.defaultFolder())) {
            double[][] table = table(state);
            ByteBuffer bytes = ScratchFile.buffer((long) Double.BYTES * state.size());
            long length = bytes.capacity();
            for (int column = 0; column < table.length; column++) {
                bytes.clear().asDoubleBuffer().put(table[column]);
                file.write(column * length, bytes);
            }
            bytes.clear().asLongBuffer().put(state.measured().track());
            file.write(table.length * length, bytes);
            file.write((table.length + 1) * length, codes(state.verdict()));

            DoubleBuffer[] columns = new DoubleBuffer[table.length];
            Arrays.setAll(columns, column -> file.map(column * length, length).asDoubleBuffer());
            LongBuffer track = file.map(table.length * length, length).asLongBuffer();
            ByteBuffer verdict = file.map((table.length + 1) * length, state.size());
            double time = state.time();
            int dimensions = state.velocity().length;
            return new ShelvedFrame(
                    time, track, verdict, columns, () -> read(time, track, verdict, columns, dimensions));
        }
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

    private static double[][] table(FrameState state) {
        double[][] measured = state.measured().position();
        return state.hasVelocities()
                ? Columns.beside(measured, state.velocity(), state.fit().position())
                : measured;
    }

    private static ByteBuffer codes(Verdict[] verdicts) {
        ByteBuffer codes = ByteBuffer.allocate(verdicts.length);
        for (int row = 0; row < verdicts.length; row++) {
            codes.put(row, (byte) verdicts[row].code());
        }
        return codes;
    }

    private static FrameState read(
            double time, LongBuffer track, ByteBuffer codes, DoubleBuffer[] columns, int dimensions) {
        long[] numbers = new long[track.limit()];
        track.get(0, numbers);
        Verdict[] verdict = new Verdict[numbers.length];
        Arrays.setAll(verdict, row -> Verdict.ofCode(codes.get(row)));
        double[][] table = new double[columns.length][numbers.length];
        for (int column = 0; column < table.length; column++) {
            columns[column].get(0, table[column]);
        }
        Kinematics fit = Kinematics.placesOnly(Arrays.copyOfRange(table, table.length - dimensions, table.length));
        return new FrameState(
                time,
                new Frame(numbers, Arrays.copyOf(table, dimensions)),
                verdict,
                fit,
                table.length > dimensions ? Arrays.copyOfRange(table, dimensions, 2 * dimensions) : fit.velocity());
    }
}
