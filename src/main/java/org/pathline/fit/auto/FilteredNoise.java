package org.pathline.fit.auto;

import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.pathline.numerics.Chance;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;
import org.pathline.trajectory.TrackNoise;
import org.pathline.trajectory.TrackPiece;

/**
 * Finds the noise of positions that were smoothed before they were exported. On one track, what a filter leaves of the
 * noise looks like motion. But neighbours share their motion and not their noise, and a filter passes slow noise in
 * full. So the disagreement of neighbours starts flat, at the level of the raw noise, and falls in the higher
 * polynomial modes. White noise stays flat, and motion too fine to resolve falls steeply from the start.
 */
final class FilteredNoise {
    /** Fewer samples do not show the shape of a spectrum. */
    static final int FEWEST_SAMPLES = 6;

    private static final int FEWEST_PAIRS = 200;
    // Up to this degree, motion falls to less than 0.3 from one mode to the next, even if its acceleration is white.
    private static final int LOW_DEGREE = 3;
    private static final double FLAT = 0.4;
    // Every usual filter leaves less than this share of some high mode.
    private static final double STOPPED = 0.2;

    private static final double SHOULDER = 1.3;

    private FilteredNoise() {}

    /**
     * Takes the differences of neighbouring tracks, all with the same number of samples. Empty for raw positions.
     *
     * @param mayDiffuse whether single tracks look Brownian, as those of a short filter can
     */
    static Optional<TrackNoise> of(List<TrackPiece> pairs, boolean mayDiffuse) {
        if (pairs.size() < FEWEST_PAIRS) {
            return Optional.empty();
        }
        List<TrackPiece> byDistance = pairs.stream()
                .sorted(Comparator.comparingDouble(FilteredNoise::squaredDistance))
                .toList();
        List<TrackPiece> near = byDistance.subList(0, pairs.size() / 4);
        List<TrackPiece> far = byDistance.subList(pairs.size() / 2, pairs.size());
        double[][] byAxis = variances(near);
        double[] close = totals(byAxis);
        // The flow's share grows with the squared distance, so what is left at no distance is the tracks' own.
        double ratio = squaredDistance(near.get(near.size() / 2)) / squaredDistance(far.get(far.size() / 2));
        double[] own = Vectors.times(1 / (1 - ratio), Vectors.plus(close, -ratio, totals(variances(far))));
        double least = Arrays.stream(close, 1, close.length).min().orElseThrow();
        if (mayDiffuse && !hasShoulder(close, least)) {
            return Optional.empty();
        }
        return IntStream.rangeClosed(1, LOW_DEGREE)
                .filter(degree -> own[degree] > close[degree] / 3
                        && own[degree + 1] > FLAT * own[degree]
                        && least < STOPPED * own[degree + 1])
                .mapToObj(degree -> raw(degree, own, byAxis))
                .findFirst();
    }

    /**
     * Whether the middle modes lie clearly above a random walk's, whose variance in degree k is 1 / ((2k - 1)(2k + 3)).
     */
    private static boolean hasShoulder(double[] close, double least) {
        IntToDoubleFunction ofWalk = degree -> 1.0 / ((2 * degree - 1) * (2 * degree + 3));
        double diffusion = (close[LOW_DEGREE] - least) / ofWalk.applyAsDouble(LOW_DEGREE);
        return IntStream.rangeClosed(LOW_DEGREE + 1, Math.min(close.length - 1, 2 * LOW_DEGREE))
                        .mapToDouble(degree -> close[degree] / (least + diffusion * ofWalk.applyAsDouble(degree)))
                        .average()
                        .orElseThrow()
                > SHOULDER;
    }

    /** Takes the lowest degree whose noise can be seen. The filter has taken about half a step's fall off it. */
    private static TrackNoise raw(int degree, double[] own, double[][] byAxis) {
        double level = Math.max(own[degree] * Math.sqrt(own[degree] / own[degree + 1]), own[degree + 1]);
        double[] passed = totals(Columns.transpose(Arrays.copyOfRange(byAxis, degree + 1, byAxis.length)));
        double total = RowOps.sum(passed);
        return TrackNoise.even(Vectors.times(level / total, passed))
                .filteredTo((degree + total / level) / (own.length - 1));
    }

    private static double[] totals(double[][] table) {
        return Arrays.stream(table).mapToDouble(RowOps::sum).toArray();
    }

    private static double squaredDistance(TrackPiece pair) {
        return Arrays.stream(pair.position())
                .mapToDouble(axis -> Math.pow(Columns.mean(axis), 2))
                .sum();
    }

    /** Of the median track, which neither spikes nor a vortex move; indexed [degree][axis]. */
    private static double[][] variances(List<TrackPiece> pairs) {
        IdentityHashMap<double[], double[][]> shapes = new IdentityHashMap<>();

        return IntStream.range(0, pairs.get(0).time().length)
                .mapToObj(degree -> IntStream.range(0, pairs.get(0).position().length)
                        .mapToDouble(axis -> Columns.median(pairs.stream()
                                        .mapToDouble(pair -> Math.pow(
                                                Vectors.dot(
                                                        shapes.computeIfAbsent(pair.time(), FilteredNoise::polynomials)[
                                                                degree],
                                                        pair.position()[axis]),
                                                2))
                                        .toArray())
                                / (2 * Chance.MEDIAN_SQUARE))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Orthonormal on some times; indexed [degree][sample]. */
    private static double[][] polynomials(double[] time) {
        double[][] shapes = new double[time.length][];
        shapes[0] = Vectors.unit(Columns.filled(1, time.length, 1)[0]);
        for (int degree = 1; degree < shapes.length; degree++) {
            double[] next = new double[time.length];
            RowOps.multiply(next, shapes[degree - 1], time, time.length);
            for (int lower = degree - 1; lower >= 0; lower--) {
                next = Vectors.across(next, shapes[lower]);
            }
            shapes[degree] = Vectors.unit(next);
        }
        return shapes;
    }
}
