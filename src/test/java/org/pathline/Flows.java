package org.pathline;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pathline.fit.frames.FitContext;
import org.pathline.fit.frames.Shake;
import org.pathline.geometry.Geometry;
import org.pathline.io.export.CsvFiles;
import org.pathline.io.result.Staging;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Report;
import org.pathline.pipeline.Scales;
import org.pathline.pipeline.Settings;
import org.pathline.runtime.MemoryBudget;
import org.pathline.runtime.Workers;
import org.pathline.tracks.Box;
import org.pathline.tracks.Frame;
import org.pathline.tracks.Provenance;
import org.pathline.tracks.Timeline;
import org.pathline.tracks.Tracks;
import org.pathline.tracks.Units;
import org.pathline.validation.ExactFlow;
import org.pathline.validation.Recording;
import org.pathline.validation.TestFlow;

/** Exact flows, and ways to measure and spoil their tracks. */
public final class Flows {
    public static final Workers WORKERS = Workers.onAllCores();
    public static final Settings NO_PRESSURE = Settings.auto().with(Settings.PRESSURE, false);

    /** A progress that a test cancels. */
    public static final class Stoppable implements Progress {
        private volatile boolean stopped;

        public void stop() {
            stopped = true;
        }

        @Override
        public void update(String stage, double fraction) {}

        @Override
        public boolean cancelled() {
            return stopped;
        }
    }

    private Flows() {}

    public static ExactFlow steady(Box box, double step, UnaryOperator<double[]> velocity) {
        return new ExactFlow(box, step, (time, x) -> velocity.apply(x));
    }

    /** From the least and the greatest value of each axis in turn. */
    public static Box box(double... ends) {
        return new Box(
                IntStream.range(0, ends.length / 2)
                        .mapToDouble(axis -> ends[2 * axis])
                        .toArray(),
                IntStream.range(0, ends.length / 2)
                        .mapToDouble(axis -> ends[2 * axis + 1])
                        .toArray());
    }

    public static Recording vortices(int particles, int frames, double noise) {
        return Recording.of(TestFlow.VORTICES.exact(), particles, frames, noise, 1);
    }

    public static double[][] point(double... coordinates) {
        return Columns.ofRows(List.of(coordinates), coordinates.length);
    }

    public static double[][] scatter(Box box, int count, long seed) {
        Random random = new Random(seed);
        return IntStream.range(0, box.min().length)
                .mapToObj(axis ->
                        random.doubles(count, box.min()[axis], box.max()[axis]).toArray())
                .toArray(double[][]::new);
    }

    public static double[][] at(double[][] points, UnaryOperator<double[]> quantity) {
        return Columns.transpose(
                Arrays.stream(Columns.transpose(points)).map(quantity).toArray(double[][]::new));
    }

    /** The RMS error over the RMS truth; NaN if any value is missing. */
    public static double error(double[][] found, double[][] truth) {
        return Math.sqrt(Arrays.stream(Columns.squaredDistances(found, truth)).sum()
                / Arrays.stream(Columns.squaredLengths(truth)).sum());
    }

    public static double[][] centred(double[] values) {
        double mean = Columns.finiteMean(values);
        return new double[][] {Arrays.stream(values).map(value -> value - mean).toArray()};
    }

    public static Tracks changed(Tracks tracks, BiFunction<Integer, Frame, Frame> change) {
        return new Tracks(
                tracks.timeline(),
                IntStream.range(0, tracks.timeline().size())
                        .mapToObj(i -> change.apply(i, tracks.frame(i)))
                        .toList(),
                tracks.units(),
                tracks.provenance());
    }

    public static Tracks where(Tracks tracks, Predicate<double[]> kept) {
        return changed(
                tracks,
                (i, frame) -> frame.select(
                        Columns.rowsWhere(frame.size(), row -> kept.test(Columns.row(frame.position(), row)))));
    }

    public static Tracks snapshot(double[][] points, double[][] velocity) {
        return new Tracks(
                new Timeline(new long[1], new double[1]),
                List.of(new Frame(LongStream.range(0, points[0].length).toArray(), points, velocity)),
                new Units("m", "s"),
                Provenance.generated("snapshot"));
    }

    /** A context whose bodies and memory are not those of its settings. */
    public static FitContext context(Tracks tracks, Settings settings, Geometry geometry, MemoryBudget memory) {
        return new FitContext(
                tracks,
                settings,
                Progress.SILENT,
                Scales.of(tracks),
                Shake.KEPT,
                Report.blank(tracks),
                geometry,
                memory);
    }

    public static Path save(Tracks tracks, Path file) {
        Staging.writeFile(file, true, out -> CsvFiles.write(tracks, out));
        return file;
    }

    /** The same tracks, each sample moved by a function of its frame's index and its track. */
    public static Tracks moved(Tracks tracks, BiFunction<Integer, Long, double[]> shift) {
        return changed(
                tracks,
                (index, frame) -> new Frame(
                        frame.track(),
                        Columns.plus(
                                frame.position(),
                                1,
                                Columns.ofRows(
                                        Arrays.stream(frame.track())
                                                .mapToObj(track -> shift.apply(index, track))
                                                .toList(),
                                        tracks.dimensions()))));
    }

    /** The material acceleration at some points, by a central difference along the paths. */
    public static double[][] acceleration(ExactFlow flow, double time, double[][] points) {
        double h = flow.step() / 100;
        return at(
                points,
                x -> Vectors.times(
                        0.5 / h,
                        Vectors.minus(
                                flow.velocity().apply(time + h, flow.carry(x, time, h)),
                                flow.velocity().apply(time - h, flow.carry(x, time, -h)))));
    }

    /** Cells of side pi, which a stream carries along x. Its pressure over density is {@link #pressureOfCells}. */
    public static ExactFlow cells(double step) {
        return new ExactFlow(box(0, 8, 0, 6), step, (time, x) ->
                new double[] {1 + Math.sin(x[0] - time) * Math.cos(x[1]), -Math.cos(x[0] - time) * Math.sin(x[1])});
    }

    /** In Pa, for tracks in cm and a density of 10^4. */
    public static double[] pressureOfCells(double time, double[][] points) {
        return at(points, x -> new double[] {(Math.cos(2 * (x[0] - time)) + Math.cos(2 * x[1])) / 4})[0];
    }
}
