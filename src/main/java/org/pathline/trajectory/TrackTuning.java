package org.pathline.trajectory;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pathline.numerics.Chance;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Search;
import org.pathline.numerics.Vectors;
import org.pathline.runtime.Workers;

/** Learns a {@link TrackPrior} from pieces of track, by maximum marginal likelihood. */
public final class TrackTuning {
    private static final int[] ORDERS = {0, 8};
    private static final double CLASS_RATIO = 4;
    private static final int CLASSES_BELOW = 7;
    private static final int CLASSES_ABOVE = 6;
    private static final int ITERATIONS = 15;
    private static final int WALK_PASSES = 2;
    // No class is ruled out, so that a rare violent track is followed and not smoothed flat.
    private static final double LEAST_SHARE = 1e-5;

    private static final TimeKernel SMOOTH = new TimeKernel(0, 20);

    // Coordinates are of order 1, and exact data must not divide by zero.
    private static final double LEAST_NOISE = 1e-22;

    private final List<Pieces> groups;
    private final int dimensions;
    private final Workers workers;
    private final @Nullable TrackNoise givenNoise;

    /**
     * @param pieces at least one, each of three or more samples
     * @param givenNoise if it is known
     */
    public TrackTuning(List<TrackPiece> pieces, @Nullable TrackNoise givenNoise, Workers workers) {
        this.givenNoise = givenNoise;
        this.workers = workers;
        // The pieces of a batch share their array of times.
        IdentityHashMap<double[], List<Long>> keys = new IdentityHashMap<>();
        Map<List<Long>, List<TrackPiece>> byTimes = pieces.stream()
                .collect(Collectors.groupingBy(
                        piece -> keys.computeIfAbsent(piece.time(), TrackTuning::key),
                        LinkedHashMap::new,
                        Collectors.toList()));
        groups = byTimes.values().stream()
                .map(alike -> new Pieces(alike.get(0).time(), TrackPiece.positions(alike)))
                .toList();
        dimensions = pieces.get(0).position().length;
    }

    /** The most likely prior over all kernels. It has levels of noise, or Brownian motion, if the tracks show that. */
    public TrackPrior mostLikely() {
        Function<double[], TrackNoise> errors = TrackNoise::even;
        Candidate best = bestKernel(errors);
        if (givenNoise == null) {
            // Noisy tracks would pass for violent ones, and diffusion for rough motion. Either ruins the kernel.
            Candidate uneven = fit(best.prior.kernel(), TrackNoise::uneven);
            if (uneven.isClearlyLikelierThan(best) && uneven.prior.noise().isVaried()) {
                errors = TrackNoise::uneven;
                best = bestKernel(errors);
            }
            errors = errors.andThen(noise ->
                    noise.diffusing(Arrays.stream(noise.variance()).min().orElseThrow()));
            Candidate diffusing = fit(best.prior.kernel().isRough() ? SMOOTH : best.prior.kernel(), errors);
            // It also takes up a little of whatever the kernel misses, so it needs more than clear evidence.
            if (diffusing.logLikelihood > best.logLikelihood + 2 * Chance.GAIN) {
                best = bestKernel(errors);
            }
        }
        TimeKernel kernel = best.prior.kernel();
        TrackNoise noise = best.prior.noise().withoutRareLevels();
        // The modes that suit the typical track's diffusion would count a violent track's curvature many times.
        return new TrackPrior(
                new TimeKernel(kernel.order(), kernel.timeScale()), noise, best.prior.amplitude(), best.prior.share());
    }

    private Candidate bestKernel(Function<double[], TrackNoise> levels) {
        List<Candidate> candidates = workers.map(ORDERS.length, i -> bestTimeScale(ORDERS[i], levels));
        Candidate best = Collections.max(candidates, Comparator.comparingDouble(Candidate::logLikelihood));
        if (!best.prior.kernel().isRough()) {
            return best;
        }
        // A rough kernel can mimic the noise, so where tracks are all but straight it has to win clearly.
        Candidate smooth = fit(SMOOTH, levels);
        return best.isClearlyLikelierThan(smooth) ? best : smooth;
    }

    /** The most likely prior with the given kernel. */
    public TrackPrior mostLikely(TimeKernel kernel) {
        return fitInModesOf(kernel, TrackNoise::even).prior;
    }

    private Candidate bestTimeScale(int order, Function<double[], TrackNoise> levels) {
        return Search.maximum(
                logScale -> fit(new TimeKernel(order, Math.exp(logScale)), levels),
                Candidate::logLikelihood,
                // A filter leaves no rough motion, so what seems so is its noise.
                Math.log(givenNoise != null && givenNoise.passed() < 1 ? 2 * TimeKernel.ROUGH : 1),
                Math.log(200),
                0.1);
    }

    private record Candidate(TrackPrior prior, double logLikelihood) {
        boolean isClearlyLikelierThan(Candidate other) {
            return 2 * (logLikelihood - other.logLikelihood) > Chance.GAIN;
        }
    }

    /** The pieces of one pattern, indexed [axis][sample][piece]. */
    private record Pieces(double[] time, double[][][] positions) {}

    /** The squares of the sizes that {@link TrackModes#project} gives them. */
    private record Group(TrackModes modes, double[][] squares) {
        int count() {
            return squares[0].length;
        }

        double[] squares(int axis, int mode) {
            return squares[axis * modes.variance.length + mode];
        }
    }

    /** With diffusion, each fit tells the next which modes are independent for the typical track. */
    private Candidate fit(TimeKernel kernel, Function<double[], TrackNoise> levels) {
        Candidate fit = fitInModesOf(kernel, levels);
        for (int pass = 0; pass < WALK_PASSES && fit.prior.noise().diffusion() > 0; pass++) {
            TrackNoise noise = fit.prior.noise();
            fit = fitInModesOf(
                    new TimeKernel(
                            kernel.order(), kernel.timeScale(), noise.diffusion() / fit.prior.typicalAmplitude()),
                    first -> noise);
        }
        return fit;
    }

    private Candidate fitInModesOf(TimeKernel kernel, Function<double[], TrackNoise> levels) {
        List<Group> projected = workers.map(groups.size(), i -> project(kernel, groups.get(i)));
        TrackNoise noise = givenNoise == null ? levels.apply(firstNoise(projected)) : givenNoise;
        double typical = firstAmplitude(projected, noise.variance());
        double[] amplitude = IntStream.rangeClosed(-CLASSES_BELOW, CLASSES_ABOVE)
                .mapToDouble(k -> typical * Math.pow(CLASS_RATIO, k))
                .toArray();
        double[] share = new double[amplitude.length];
        Arrays.fill(share, 1.0 / share.length);
        Candidate candidate = new Candidate(new TrackPrior(kernel, noise, amplitude, share), 0);
        if (givenNoise != null) {
            return withLikelyShares(candidate.prior, projected);
        }
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            candidate = improve(candidate.prior, projected);
        }
        return candidate;
    }

    /** Under a known noise, expectation maximisation only weighs the same likelihoods anew. */
    private Candidate withLikelyShares(TrackPrior start, List<Group> projected) {
        double[][] probability = Columns.join(workers.map(projected.size(), i -> {
            Group group = projected.get(i);
            return new ClassPosterior(start, group.modes).logLikelihoods(group.squares, group.count());
        }));
        double ofStart = ClassPosterior.normalise(probability).getAsDouble();
        int pieces = probability[0].length;
        TrackPrior prior = start;
        double[] total = new double[0];
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double[] weight = new double[probability.length];
            for (int c = 0; c < weight.length; c++) {
                weight[c] = prior.shareOf(c) / start.shareOf(c);
            }
            total = RowOps.times(weight, probability, pieces);
            double[] scale = Columns.filled(1, pieces, 1)[0];
            RowOps.divide(scale, total);
            double[] members = new double[weight.length];
            Arrays.setAll(members, c -> weight[c] * Vectors.dot(probability[c], scale));
            prior = withShares(prior, prior.noise(), members);
        }
        return new Candidate(
                prior, ofStart + Arrays.stream(total).map(Math::log).sum());
    }

    /** One step of expectation maximisation for the shares, and of MacKay's fixed point for the noise. */
    private Candidate improve(TrackPrior prior, List<Group> projected) {
        double[] members = new double[prior.classes()];
        double[] observed = new double[dimensions + 1];
        double[] expected = new double[dimensions + 1];
        double logLikelihood = 0;
        for (Evidence part : workers.map(projected.size(), i -> evidence(prior, projected.get(i)))) {
            logLikelihood += part.logLikelihood;
            RowOps.addScaled(members, 1, part.members, 0, members.length);
            RowOps.addScaled(observed, 1, part.observed, 0, observed.length);
            RowOps.addScaled(expected, 1, part.expected, 0, expected.length);
        }
        TrackNoise noise = prior.noise();
        double[] variance = noise.variance().clone();
        Arrays.setAll(variance, axis -> Math.max(LEAST_NOISE, variance[axis] * observed[axis] / expected[axis]));
        TrackNoise better = noise.with(variance, shares(members, noise.factor().length, prior::levelOf))
                .diffusing(
                        noise.diffusion() == 0 ? 0 : noise.diffusion() * observed[dimensions] / expected[dimensions]);
        return new Candidate(withShares(prior, better, members), logLikelihood);
    }

    private static TrackPrior withShares(TrackPrior prior, TrackNoise noise, double[] members) {
        int amplitudes = prior.amplitude().length;
        return new TrackPrior(
                prior.kernel(), noise, prior.amplitude(), shares(members, amplitudes, c -> c % amplitudes));
    }

    /** The fraction of the pieces in each kind of class. */
    private static double[] shares(double[] members, int kinds, IntUnaryOperator kindOfClass) {
        double[] share = new double[kinds];
        for (int c = 0; c < members.length; c++) {
            share[kindOfClass.applyAsInt(c)] += members[c];
        }
        double pieces = Arrays.stream(share).sum();
        Arrays.setAll(share, kind -> Math.max(LEAST_SHARE, share[kind] / pieces));
        return share;
    }

    /**
     * What a group says: how many pieces each class has, and the two sides of the equation of each axis's noise and of
     * the diffusion.
     */
    private record Evidence(double logLikelihood, double[] members, double[] observed, double[] expected) {}

    private Evidence evidence(TrackPrior prior, Group group) {
        ClassPosterior posterior = new ClassPosterior(prior, group.modes);
        double[][] probability = posterior.logLikelihoods(group.squares, group.count());
        double logLikelihood = ClassPosterior.normalise(probability).getAsDouble();
        double[] members = new double[probability.length];
        Arrays.setAll(members, c -> RowOps.sum(probability[c]));
        double[] observed = new double[dimensions + 1];
        double[] expected = new double[dimensions + 1];
        int modes = group.modes.variance.length;
        for (int size = 0; size < group.squares.length; size++) {
            double[] precision = Columns.row(posterior.precision, size);
            int own = size;
            // Takes the derivative of each class's variance by one unknown.
            ObjIntConsumer<IntToDoubleFunction> add = (slope, unknown) -> {
                double[] change = new double[precision.length];
                Arrays.setAll(change, c -> precision[c] * slope.applyAsDouble(c));
                expected[unknown] += Vectors.dot(change, members);
                RowOps.multiply(change, change, precision, change.length);
                observed[unknown] += Vectors.dot(RowOps.times(change, probability, group.count()), group.squares[own]);
            };
            add.accept(c -> prior.noise().factor()[prior.levelOf(c)], size / modes);
            if (prior.noise().diffusion() > 0) {
                add.accept(c -> group.modes.walkVariance[own % modes], dimensions);
            }
        }
        return new Evidence(logLikelihood, members, observed, expected);
    }

    private static Group project(TimeKernel kernel, Pieces pieces) {
        TrackModes modes = new TrackModes(kernel, pieces.time);
        return new Group(modes, Columns.squares(modes.project(pieces.positions)));
    }

    /** From the mode of each piece that holds the least signal.  */
    private double[] firstNoise(List<Group> projected) {
        double[] noise = new double[dimensions];
        Arrays.setAll(noise, axis -> {
            double median = median(projected, group -> group.squares(axis, extremeMode(group.modes, -1)));
            return Math.max(LEAST_NOISE, median / Chance.MEDIAN_SQUARE);
        });
        return noise;
    }

    /** From the mode that holds the most. */
    private static double firstAmplitude(List<Group> projected, double[] noise) {
        double least = Arrays.stream(noise).min().orElseThrow();
        return median(projected, group -> {
            int mode = extremeMode(group.modes, 1);
            double[] mean = new double[group.count()];
            for (int axis = 0; axis < noise.length; axis++) {
                RowOps.addScaled(mean, 1.0 / noise.length, group.squares(axis, mode), 0, mean.length);
            }
            Arrays.setAll(mean, piece -> Math.max(least, mean[piece]) / group.modes.variance[mode]);
            return mean;
        });
    }

    private static double median(List<Group> groups, Function<Group, double[]> ofPieces) {
        return Columns.median(Columns.flatten(groups.stream().map(ofPieces).toArray(double[][]::new)));
    }

    private static int extremeMode(TrackModes modes, int sign) {
        return IntStream.range(0, modes.variance.length)
                .boxed()
                .max(Comparator.comparingDouble(mode -> sign * modes.variance[mode]))
                .orElseThrow();
    }

    private static List<Long> key(double[] time) {
        return Arrays.stream(time)
                .mapToObj(t -> Math.round((t - time[0]) * 1e7))
                .toList();
    }
}
