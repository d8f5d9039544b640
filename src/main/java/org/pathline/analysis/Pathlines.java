package org.pathline.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pathline.numerics.Columns;
import org.pathline.pipeline.FlowValues;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.Frame;
import org.pathline.tracks.InputException;

/**
 * The places of some particles at a series of times; NaN where one is absent or has left the data.
 *
 * @param position indexed [time][axis][particle]
 */
public record Pathlines(long[] track, double[] times, double[][][] position) {
    /** Virtual particles, carried forward or backward from the first of the times. */
    public static Pathlines virtual(Reconstruction flow, double[][] seeds, double[] times, Progress progress) {
        double[][][] position = new double[times.length][][];
        position[0] = seeds;
        for (int k = 1; k < times.length; k++) {
            progress.update("Tracing pathlines", (double) k / times.length);
            position[k] = new Advection(flow).carry(position[k - 1], times[k - 1], times[k]);
        }
        return new Pathlines(LongStream.range(0, seeds[0].length).toArray(), times, position);
    }

    /** Some of the measured tracks, evenly chosen, on their smooth paths. */
    public static Pathlines measured(Reconstruction flow, int most, double[] times, Progress progress) {
        List<Frame> frames = IntStream.range(0, times.length)
                .mapToObj(k -> {
                    progress.update("Following the tracks", (double) k / times.length);
                    return flow.tracksAt(times[k]);
                })
                .toList();
        long[] all = frames.stream()
                .flatMapToLong(frame -> Arrays.stream(frame.track()))
                .distinct()
                .sorted()
                .toArray();
        long[] track = Arrays.stream(Columns.spread(all.length, most))
                .mapToLong(i -> all[i])
                .toArray();
        return new Pathlines(
                track,
                times,
                frames.stream()
                        .map(frame -> {
                            int[] rows = Columns.rowsWhere(
                                    frame.size(), row -> Arrays.binarySearch(track, frame.track()[row]) >= 0);
                            return Columns.placed(
                                    Columns.select(frame.position(), rows),
                                    Arrays.stream(rows)
                                            .map(row -> Arrays.binarySearch(track, frame.track()[row]))
                                            .toArray(),
                                    track.length);
                        })
                        .toArray(double[][][]::new));
    }

    /** At most so many of the measured particles of the frame nearest to a time, as seeds. */
    public static double[][] seeds(Reconstruction flow, double time, int most) {
        FlowValues particles = flow.particles(flow.timeline().nearest(time)).values();
        int[] known =
                Columns.rowsWhere(particles.size(), i -> !Double.isNaN(particles.velocity()[0][i]));
        return Columns.select(
                particles.position(),
                Arrays.stream(Columns.spread(known.length, most))
                        .map(i -> known[i])
                        .toArray());
    }

    /** Times from one to another, both included, in steps of a size. */
    public static double[] times(double from, double to, double step) {
        double steps = Math.ceil(Math.abs(to - from) / step - 1e-6);
        if (steps > 1e6) {
            throw new InputException("The time step is too small: it gives " + (long) steps + " steps.");
        }
        return IntStream.rangeClosed(0, (int) steps)
                .mapToDouble(k -> k == (int) steps ? to : from + Math.copySign(k * step, to - from))
                .toArray();
    }

    /** A row for each known place, track by track: the particle's index, the time, the position and the velocity. */
    public double[][] rows(Reconstruction flow) {
        List<double[][]> tables = IntStream.range(0, times.length)
                .mapToObj(k -> Columns.beside(
                        new double[][] {
                            IntStream.range(0, track.length).asDoubleStream().toArray()
                        },
                        Columns.filled(1, track.length, times[k]),
                        position[k],
                        flow.probe(times[k], position[k]).velocity()))
                .toList();
        double[][] all = Columns.join(tables);
        return Columns.select(
                all,
                IntStream.range(0, all[0].length)
                        .map(i -> i % times.length * track.length + i / times.length)
                        .filter(row -> !Double.isNaN(all[2][row]))
                        .toArray());
    }
}
