package org.pathline.io;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.io.samples.OwnVelocities;
import org.pathline.io.samples.SampleTable;
import org.pathline.numerics.Columns;
import org.pathline.tracks.Frame;

/** What the links between a few pairs of frames say of a file's ids and of its positions. */
final class Links {
    private static final int PAIRS = 5;
    // With fewer, chance could make real tracks look like none.
    private static final int FEWEST_PARTICLES = 20;
    // The typical step as a share of the particles' spread. Links at random give about 1.2.
    private static final double RANDOM_STEP = 0.7;
    // Noise may well scramble an axis that is thinner than this share of the widest.
    private static final double THIN = 0.1;
    private static final double NEARLY_ALL = 0.9;
    // The error that rounding gives a step, as a share of it; and how many times that of the velocities it has to be.
    private static final double COARSE = 0.01;
    private static final double FAR_WORSE = 5;

    private record Pair(Frame before, Frame after) {
        /** Indexed [axis][link]. */
        double[][] steps() {
            int[] later = Arrays.stream(before.track())
                    .mapToInt(track -> Arrays.binarySearch(after.track(), track))
                    .toArray();
            int[] linked = Columns.rowsWhere(later.length, row -> later[row] >= 0);
            return Columns.plus(
                    Columns.select(after.position(), Columns.select(later, linked)),
                    -1,
                    Columns.select(before.position(), linked));
        }
    }

    private final List<Frame> frames;

    Links(List<Frame> frames) {
        this.frames = frames;
    }

    private Stream<Pair> pairs() {
        return Arrays.stream(Columns.spread(frames.size() - 1, PAIRS))
                .mapToObj(first -> new Pair(frames.get(first), frames.get(first + 1)));
    }

    private boolean allPairs(Predicate<Pair> test) {
        return frames.size() > 1
                && pairs().allMatch(pair ->
                        Math.min(pair.before.size(), pair.after.size()) >= FEWEST_PARTICLES && test.test(pair));
    }

    /** Whether the ids only count the rows of each frame, so that their steps are as large as the whole cloud. */
    boolean areRandom() {
        return allPairs(pair -> {
            if (!countsRows(pair.before) || !countsRows(pair.after)) {
                return false;
            }
            double[][] steps = pair.steps();
            double[] spread = Arrays.stream(pair.before.position())
                    .mapToDouble(Links::spread)
                    .toArray();
            double widest = Arrays.stream(spread).max().orElseThrow();
            return IntStream.range(0, spread.length)
                    .anyMatch(axis -> spread[axis] > THIN * widest && spread(steps[axis]) > RANDOM_STEP * spread[axis]);
        });
    }

    /** Rows that were left out leave gaps. */
    private static boolean countsRows(Frame frame) {
        return frame.track()[0] >= 0 && frame.track()[frame.size() - 1] < 2L * frame.size();
    }

    /** Whether the places are the same in each frame, as the nodes of a grid are. */
    boolean stayInPlace() {
        return allPairs(pair -> {
            Set<Long> later = places(pair.after).collect(Collectors.toSet());
            return (double) places(pair.before).filter(later::contains).count() > NEARLY_ALL * pair.before.size();
        });
    }

    /** A hash of each. */
    private static Stream<Long> places(Frame frame) {
        return IntStream.range(0, frame.size())
                .mapToObj(row -> Arrays.stream(Columns.row(frame.position(), row))
                        .mapToLong(Double::doubleToLongBits)
                        .reduce(0, (hash, bits) -> (hash + bits) * 0x9E3779B97F4A7C15L + (bits >>> 32)));
    }

    /** Says so if the positions were written with so few digits that the file's own velocities are far better. */
    void warnOfRounding(SampleTable samples, Scaling scaling) {
        OwnVelocities own = samples.ownVelocities;
        if (own.isEmpty() || frames.size() < 2) {
            return;
        }
        double[][] steps = Columns.join(pairs().map(Pair::steps).toList());
        double rounding =
                Math.hypot(scaling.factor(0) * own.positionRounding(0), scaling.factor(1) * own.positionRounding(1));
        // Both ends of a step are rounded.
        double share = steps[0].length < FEWEST_PARTICLES
                ? 0
                : Math.sqrt(2) * rounding / Math.sqrt(steps.length * Columns.meanSquare(steps));
        if (share > COARSE && share > FAR_WORSE * own.relativeRounding()) {
            samples.warnings.add(String.format(
                    Locale.ROOT,
                    "The positions are rounded to about %.0f%% of a step, and the file's own velocities, which are not "
                            + "used, have more digits. To fit those, give --columns track=none.",
                    Math.min(100, 100 * share)));
        }
    }

    /** The median distance from the median. */
    private static double spread(double[] values) {
        if (values.length == 0) {
            return 0;
        }
        double median = Columns.median(values);
        return Columns.median(
                Arrays.stream(values).map(value -> Math.abs(value - median)).toArray());
    }
}
