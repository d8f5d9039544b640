package org.pathline.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pathline.numerics.Columns;
import org.pathline.pipeline.FlowValues;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.Frame;
import org.pathline.tracks.InputException;

/** The paths of particles. Each row has the time, the position and the velocity; there is none where one is absent. */
public final class Pathlines {
    private Pathlines() {}

    public static List<String> columns(int dimensions) {
        return dimensions == 3 ? List.of("t", "x", "y", "z", "u", "v", "w") : List.of("t", "x", "y", "u", "v");
    }

    /** Virtual particles, carried forward or backward from the first of the times. */
    public static TrackRows virtual(Reconstruction flow, double[][] seeds, double[] times, Progress progress) {
        TrackRows rows = new TrackRows(columns(flow.dimensions()).size());
        long[] track = LongStream.range(0, seeds[0].length).toArray();
        double[][] position = seeds;
        for (int k = 0; k < times.length; k++) {
            progress.update("Tracing pathlines", (double) k / times.length);
            position = k == 0 ? seeds : new Advection(flow).carry(position, times[k - 1], times[k]);
            add(rows, flow, times[k], new Frame(track, position), any -> true);
        }
        return rows;
    }

    /** At most so many of the measured tracks, evenly chosen, on their smooth paths. */
    public static TrackRows measured(Reconstruction flow, int most, double[] times, Progress progress) {
        LongPredicate chosen = most == Integer.MAX_VALUE ? any -> true : choose(flow, most, times, progress);
        TrackRows rows = new TrackRows(columns(flow.dimensions()).size());
        for (int k = 0; k < times.length; k++) {
            progress.update("Following the tracks", (double) k / times.length);
            add(rows, flow, times[k], flow.tracksAt(times[k]), chosen);
        }
        return rows;
    }

    private static LongPredicate choose(Reconstruction flow, int most, double[] times, Progress progress) {
        TrackRows all = new TrackRows(0);
        for (int k = 0; k < times.length; k++) {
            progress.update("Choosing the tracks", (double) k / times.length);
            all.add(flow.tracksAt(times[k]).track(), new double[0][]);
        }
        int[] ranks = Columns.spread(Math.toIntExact(all.trackCount()), most);
        LongStream.Builder tracks = LongStream.builder();
        AtomicInteger rank = new AtomicInteger();
        all.forEachTrack(track -> {
            if (Arrays.binarySearch(ranks, rank.getAndIncrement()) >= 0) {
                tracks.add(track);
            }
        });
        long[] chosen = tracks.build().toArray();
        return track -> Arrays.binarySearch(chosen, track) >= 0;
    }

    private static void add(TrackRows rows, Reconstruction flow, double time, Frame all, LongPredicate chosen) {
        Frame known = all.select(Columns.rowsWhere(
                all.size(), row -> !Double.isNaN(all.position()[0][row]) && chosen.test(all.track()[row])));
        rows.add(
                known.track(),
                Columns.beside(
                        Columns.filled(1, known.size(), time),
                        known.position(),
                        flow.probe(time, known.position()).velocity()));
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
}
