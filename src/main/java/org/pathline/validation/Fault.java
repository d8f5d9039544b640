package org.pathline.validation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.tracks.Frame;
import org.pathline.tracks.Tracks;

/** What trackers and rigs do to tracks. Each leaves the rows of a frame in place, and adds any others after them. */
enum Fault {
    NONE,
    /** The positions are smoothed, by a cubic over seven frames. */
    FILTERED,
    /** One particle in five is tracked twice, with nearly the same errors. */
    DOUBLED,
    /** One sample in a hundred is thrown off by ten times the noise. */
    SPIKES,
    /** The whole rig rings by 2.5 times the noise, and jitters by as much as the noise. */
    SHAKEN;

    private static final int FILTER_REACH = 3;

    Tracks applyTo(Tracks tracks, Seeding seeding) {
        SplittableRandom random = new SplittableRandom(seeding.seed() + 1);
        double noise = seeding.noise();
        long twins = tracks.sampleCount();
        IntFunction<Frame> changed = switch (this) {
            case NONE -> tracks::frame;
            case FILTERED -> index -> filtered(tracks, index);
            case DOUBLED -> index -> doubled(tracks.frame(index), twins, noise / 10, random);
            case SPIKES ->
                index -> moved(
                        tracks.frame(index),
                        () -> random.nextInt(100) == 0 ? gaussian(10 * noise, random) : new double[3]);
            case SHAKEN ->
                index -> {
                    double[] shift = Vectors.plus(
                            gaussian(noise, random), 2.5 * noise * Math.sin(1.9 * index), new double[] {1, -1, 1});
                    return moved(tracks.frame(index), () -> shift);
                };
        };
        return new Tracks(
                tracks.timeline(),
                IntStream.range(0, tracks.timeline().size()).mapToObj(changed).toList(),
                tracks.units(),
                tracks.provenance());
    }

    private static Frame filtered(Tracks tracks, int index) {
        Frame frame = tracks.frame(index);
        double[][] position = Columns.copy(frame.position());
        for (int row = 0; row < frame.size(); row++) {
            long track = frame.track()[row];
            IntUnaryOperator rowIn =
                    other -> Arrays.binarySearch(tracks.frame(other).track(), track);
            int[] nearest = IntStream.rangeClosed(index - 2 * FILTER_REACH, index + 2 * FILTER_REACH)
                    .filter(other -> other >= 0 && other < tracks.timeline().size() && rowIn.applyAsInt(other) >= 0)
                    .boxed()
                    .sorted(Comparator.comparingInt(other -> Math.abs(other - index)))
                    .limit(2 * FILTER_REACH + 1)
                    .mapToInt(other -> other)
                    .sorted()
                    .toArray();
            if (nearest.length > 2 * FILTER_REACH) {
                double[] weights = Baseline.POLYNOMIAL_3.weights(nearest.length, index - nearest[0], 1)[0];
                for (int axis = 0; axis < position.length; axis++) {
                    int own = axis;
                    position[axis][row] = Vectors.dot(
                            weights,
                            Arrays.stream(nearest)
                                    .mapToDouble(other -> tracks.frame(other).position()[own][rowIn.applyAsInt(other)])
                                    .toArray());
                }
            }
        }
        return new Frame(frame.track(), position);
    }

    private static Frame doubled(Frame frame, long firstTwin, double noise, SplittableRandom random) {
        Frame twins = moved(
                frame.select(Columns.rowsWhere(frame.size(), row -> frame.track()[row] % 5 == 0)),
                () -> gaussian(noise, random));
        return new Frame(
                LongStream.concat(
                                LongStream.of(frame.track()),
                                LongStream.of(twins.track()).map(track -> track + firstTwin))
                        .toArray(),
                Columns.join(List.of(frame.position(), twins.position())));
    }

    private static Frame moved(Frame frame, Supplier<double[]> shift) {
        return new Frame(
                frame.track(),
                Columns.plus(
                        frame.position(),
                        1,
                        Columns.ofRows(
                                Stream.generate(shift).limit(frame.size()).toList(), 3)));
    }

    private static double[] gaussian(double size, SplittableRandom random) {
        return DoubleStream.generate(() -> size * random.nextGaussian())
                .limit(3)
                .toArray();
    }
}
