package org.pathline.validation;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pathline.numerics.Columns;
import org.pathline.tracks.Box;
import org.pathline.tracks.Frame;
import org.pathline.tracks.Provenance;
import org.pathline.tracks.Timeline;
import org.pathline.tracks.Tracks;
import org.pathline.tracks.Units;

/** The tracks of evenly seeded particles in an exact flow, in cm and s, as they were and as they were measured. */
public record Recording(ExactFlow flow, Tracks truth, Tracks measured) {
    /**
     * A track ends where its particle leaves the box, and new ones begin where fluid enters.
     *
     * @param noise the standard deviation of the position error
     */
    public static Recording of(ExactFlow flow, int particles, int frames, double noise, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Box box = flow.box();
        double[] time = times(frames, flow.step());
        SortedMap<Long, double[]> alive = new TreeMap<>();
        List<Frame> exact = new ArrayList<>();
        long tracks = 0;
        for (double now : time) {
            alive.replaceAll((track, x) -> flow.carry(x, now - flow.step(), flow.step()));
            alive.values().removeIf(x -> !box.contains(x));
            for (int i = 0; i < particles; i++) {
                double[] x = IntStream.range(0, box.min().length)
                        .mapToDouble(axis -> random.nextDouble(box.min()[axis], box.max()[axis]))
                        .toArray();
                if (now == 0 || !box.contains(flow.carry(x, now, -flow.step()))) {
                    alive.put(tracks++, x);
                }
            }
            exact.add(new Frame(
                    alive.keySet().stream().mapToLong(track -> track).toArray(),
                    Columns.ofRows(List.copyOf(alive.values()), box.min().length)));
        }
        return new Recording(flow, tracks(exact, flow.step()), tracks(noisy(exact, noise, random), flow.step()));
    }

    static List<Frame> noisy(List<Frame> exact, double noise, SplittableRandom random) {
        return exact.stream()
                .map(frame -> new Frame(
                        frame.track(),
                        Arrays.stream(frame.position())
                                .map(axis -> Arrays.stream(axis)
                                        .map(x -> x + noise * random.nextGaussian())
                                        .toArray())
                                .toArray(double[][]::new)))
                .toList();
    }

    static Tracks tracks(List<Frame> frames, double step) {
        Timeline timeline = new Timeline(LongStream.range(0, frames.size()).toArray(), times(frames.size(), step));
        return new Tracks(timeline, frames, new Units("cm", "s"), Provenance.generated("test flow"));
    }

    /** Multiples in decimal, so that they print well. */
    private static double[] times(int frames, double step) {
        return IntStream.range(0, frames)
                .mapToDouble(frame -> BigDecimal.valueOf(step)
                        .multiply(BigDecimal.valueOf(frame))
                        .doubleValue())
                .toArray();
    }

    /** Indexed [axis][particle]. */
    public double[][] velocity(int frame) {
        return atParticles(frame, flow.velocity(), truth.dimensions());
    }

    /** Indexed [i * dimensions + j][particle]. */
    public double[][] gradient(int frame) {
        return atParticles(frame, flow::gradient, truth.dimensions() * truth.dimensions());
    }

    private double[][] atParticles(int frame, BiFunction<Double, double[], double[]> quantity, int columns) {
        return Columns.ofRows(
                Arrays.stream(Columns.transpose(truth.frame(frame).position()))
                        .map(x -> quantity.apply(truth.timeline().time()[frame], x))
                        .toList(),
                columns);
    }
}
