package org.pathline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.pathline.commands.catalogue.StatisticsTasks;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.options.MacroText;
import org.pathline.options.Options;
import org.pathline.pipeline.Progress;
import org.pathline.statistics.FlowStatistics;
import org.pathline.tracks.Box;
import org.pathline.tracks.Frame;
import org.pathline.tracks.Provenance;
import org.pathline.tracks.Timeline;
import org.pathline.tracks.Tracks;
import org.pathline.tracks.Units;

/** Recordings of particles whose paths are known in closed form, in m and s. */
public final class Experiments {
    private Experiments() {}

    public static double[] frames(int count, double step) {
        return IntStream.range(0, count).mapToDouble(frame -> frame * step).toArray();
    }

    /** Each particle gets a path of its own, and is seen while it is in the box. */
    public static Tracks of(
            Box box,
            double[] times,
            int particles,
            double noise,
            long seed,
            Function<Random, DoubleFunction<double[]>> paths) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        List<DoubleFunction<double[]>> all =
                Stream.generate(() -> paths.apply(random)).limit(particles).toList();
        List<Frame> frames = new ArrayList<>();
        for (double time : times) {
            List<double[]> places = all.stream().map(path -> path.apply(time)).toList();
            Frame frame = new Frame(LongStream.range(0, particles).toArray(), Columns.ofRows(places, box.min().length))
                    .select(Columns.rowsWhere(particles, row -> box.contains(places.get(row))));
            Arrays.stream(frame.position())
                    .forEach(axis -> Arrays.setAll(axis, row -> axis[row] + noise * random.nextGaussian()));
            frames.add(frame);
        }
        return tracks(times, frames);
    }

    /** A burst of pulses each second, with new particles and a flow of its own. They keep their velocity. */
    public static Tracks bursts(
            Box box,
            int count,
            double[] pulses,
            int particles,
            double noise,
            long seed,
            Function<Random, UnaryOperator<double[]>> flows) {
        SplittableRandom seeds = new SplittableRandom(seed);
        List<Frame> frames = new ArrayList<>();
        for (int burst = 0; burst < count; burst++) {
            UnaryOperator<double[]> flow = flows.apply(new Random(seeds.nextLong()));
            Tracks own = of(box, pulses, particles, noise, seeds.nextLong(), random -> {
                double[] middle = within(box, random);
                double[] velocity = flow.apply(middle);
                return time -> Vectors.plus(middle, time - pulses[pulses.length - 1] / 2, velocity);
            });
            long first = (long) burst * particles;
            IntStream.range(0, pulses.length)
                    .mapToObj(own::frame)
                    .forEach(frame -> frames.add(new Frame(
                            Arrays.stream(frame.track())
                                    .map(track -> first + track)
                                    .toArray(),
                            frame.position())));
        }
        double[] times = IntStream.range(0, frames.size())
                .mapToDouble(i -> Math.floorDiv(i, pulses.length) + pulses[i % pulses.length])
                .toArray();
        return tracks(times, frames);
    }

    public static double[] within(Box box, Random random) {
        return IntStream.range(0, box.min().length)
                .mapToDouble(axis -> random.nextDouble(box.min()[axis], box.max()[axis]))
                .toArray();
    }

    public static Options options(String text) {
        return MacroText.parse(text, StatisticsTasks.STATISTICS.options());
    }

    public static FlowStatistics statistics(Tracks tracks, String options) {
        return FlowStatistics.of(tracks, options(options), Optional.empty(), Progress.SILENT);
    }

    private static Tracks tracks(double[] times, List<Frame> frames) {
        Timeline timeline = new Timeline(LongStream.range(0, times.length).toArray(), times);
        return new Tracks(timeline, frames, new Units("m", "s"), Provenance.generated("experiment"));
    }
}
