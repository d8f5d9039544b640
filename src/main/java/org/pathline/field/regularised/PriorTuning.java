package org.pathline.field.regularised;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pathline.field.ActiveRegion;
import org.pathline.field.FieldValues;
import org.pathline.field.FrameSamples;
import org.pathline.field.VelocitySamples;
import org.pathline.field.kernel.FlowKernel;
import org.pathline.field.kernel.KernelField;
import org.pathline.field.kernel.KernelSystem;
import org.pathline.field.kernel.Stretch;
import org.pathline.field.patch.Ball;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Search;
import org.pathline.numerics.neighbours.KdTree;
import org.pathline.runtime.Workers;

/** Learns a {@link FieldPrior} from a sample of patches, by maximum marginal likelihood. */
final class PriorTuning {
    static final int PATCHES = 16;
    /** Enough to tell roughly where the best prior lies. */
    static final int FEW_PATCHES = 6;

    private static final double LEAST_NOISE_FACTOR = 0.1;
    private static final double CREDIBLE_NOISE_FACTOR = 10;
    private static final int PATCH_SAMPLES = 100;
    private static final int STRETCHED_SAMPLES = FieldTuning.SMALL_PATCH;
    // In twice the log likelihood.
    private static final double TOLERANCE = 4;

    private final List<VelocitySamples> patches = new ArrayList<>();
    // The rows of each patch's samples in their frame.
    private final List<int[]> members = new ArrayList<>();
    private final List<Double> radii = new ArrayList<>();
    // Of each patch's kernel; empty if all are round.
    private final List<Stretch> stretches;
    private final FieldOverrides given;
    private final Workers workers;
    private final Stretch shape;
    // Of a typical patch, after that stretch.
    private final double radius;
    private final double statedNoise;
    private final double spread;
    private final double mostNoiseFactor;

    /** For round kernels. */
    PriorTuning(List<FrameSamples> frames, int count, FieldOverrides given, Workers workers) {
        this(frames, count, PATCH_SAMPLES, Optional.empty(), given, workers);
    }

    /** For kernels that keep the stretch which a pilot finds under a first prior. As many samples fill more patches. */
    static PriorTuning stretched(List<FrameSamples> frames, FieldPrior first, FieldOverrides given, Workers workers) {
        int count = PATCHES * PATCH_SAMPLES / STRETCHED_SAMPLES;
        return new PriorTuning(frames, count, STRETCHED_SAMPLES, Optional.of(first), given, workers);
    }

    private PriorTuning(
            List<FrameSamples> frames,
            int count,
            int size,
            Optional<FieldPrior> ofPilots,
            FieldOverrides given,
            Workers workers) {
        this.given = given;
        this.workers = workers;
        boolean partlyCalm = false;
        for (FrameSamples frame : frames) {
            VelocitySamples samples = frame.samples();
            KdTree tree = new KdTree(samples.position(), workers);
            KdTree.Nearest nearest = tree.nearest(size);
            Optional<int[]> active = ActiveRegion.rows(samples, tree, workers);
            partlyCalm |= active.isPresent();
            int[] rows = active.orElseGet(
                    () -> IntStream.range(0, tree.size()).map(tree::pointAt).toArray());
            int wanted = Math.min((count + frames.size() - 1) / frames.size(), 1 + rows.length / size);
            for (int rank : Columns.spread(rows.length, wanted)) {
                double[] centre = Columns.row(samples.position(), rows[rank]);
                Ball ball = Ball.reaching(centre, nearest.around(centre).farthest());
                int[] visible = frame.bodies().visible(centre, ball.radius(), samples.position(), nearest.points());
                patches.add(ball.local(samples, visible));
                members.add(visible);
                radii.add(ball.radius());
            }
        }
        mostNoiseFactor = partlyCalm ? CREDIBLE_NOISE_FACTOR : Double.POSITIVE_INFINITY;
        shape = given.shape();
        radius = Columns.median(IntStream.range(0, patches.size())
                .mapToDouble(i -> radii.get(i)
                        * Columns.greatest(new double[][] {
                            Columns.lengths(shape.shrunk(patches.get(i).position()))
                        })[0])
                .toArray());
        statedNoise = median(patch -> Columns.median(Columns.flatten(patch.variance())));
        spread = median(patch -> Columns.spreadOf(patch.velocity()));
        stretches = ofPilots.map(prior -> workers.map(
                        patches.size(),
                        i -> Pilot.of(inwards(prior, i), prior.kernel().inBall(radii.get(i)), true)
                                .stretch()))
                .orElse(List.of());
    }

    /**
     * By how much stretched kernels predict better than round ones, in twice the log likelihood. The pilots chose the
     * stretches, so only the other samples count.
     */
    double gainOfStretching(FieldPrior prior) {
        return workers
                .map(patches.size(), i -> surprise(prior, i, Stretch.NONE) - surprise(prior, i, stretches.get(i)))
                .stream()
                .mapToDouble(gain -> gain)
                .sum();
    }

    private double surprise(FieldPrior prior, int patch, Stretch stretch) {
        VelocitySamples samples = inwards(prior, patch);
        FlowKernel kernel = prior.kernel().inBall(radii.get(patch)).stretched(stretch);
        return Evidence.of(new KernelSystem(samples, kernel)).cost(1)
                - Evidence.of(new KernelSystem(Pilot.innermost(samples), kernel))
                        .cost(1);
    }

    private VelocitySamples inwards(FieldPrior prior, int patch) {
        return prior.weigh(patches.get(patch).inwards());
    }

    /** The factor by which the stretch raises the variance of the velocity. */
    private double growth() {
        return shape.grow().length == 0 ? 1 : Columns.meanSquare(shape.grow()) * shape.grow().length;
    }

    /** The stretch that would make the patches' samples fill a ball. */
    Stretch roundingSeeding() {
        int dimensions = patches.get(0).dimensions();
        double[][] covariance = Columns.zeros(dimensions, dimensions);
        for (VelocitySamples patch : patches) {
            double[][] centred = Columns.copy(patch.position());
            Arrays.stream(centred).forEach(axis -> RowOps.add(axis, -Columns.mean(axis)));
            covariance = Columns.plus(covariance, 1, RowOps.times(centred, Columns.transpose(centred), dimensions));
        }
        return Stretch.rounding(covariance);
    }

    /** A prior's stretch, taken one step towards the shape of the flow that it finds. Each patch has one vote. */
    Stretch following(FieldPrior prior) {
        List<double[][]> variations = workers.map(
                patches.size(),
                i -> shape.variation(system(prior, i, patches.get(i).velocity())
                        .solve()
                        .evaluate(patches.get(i).position())));
        return shape.then(Stretch.following(variations.stream()
                        .map(own -> Columns.scaled(own, 1 / (Math.sqrt(Columns.meanSquare(own)) + Double.MIN_NORMAL)))
                        .reduce((a, b) -> Columns.plus(a, 1, b))
                        .orElseThrow()))
                .normalised();
    }

    /** A prior and minus twice its log likelihood. */
    record Fit(FieldPrior prior, double cost) {}

    /** A rough prior to start from: it spends the samples' spread over one patch radius. */
    FieldPrior firstGuess(int order) {
        double amplitude = Math.max(spread, 1e-3 * statedNoise) / (10 * radius * radius);
        return new FieldPrior(
                new FlowKernel(order, radius, amplitude / growth(), 0, shape),
                1,
                Math.max(0.1 * statedNoise, 1e-3 * spread));
    }

    /**
     * Searches the length, the ratio of signal to noise, the mix of the two noise terms and, if it is free, the
     * compressibility. Their common scale takes no search.
     */
    Fit mostLikely(FieldPrior start, boolean compressible) {
        // Exact data state a noise far below what any fit reaches.
        double noise = Math.max(statedNoise, 1e-8 * spread);
        FlowKernel kernel = start.kernel();
        Function<double[], FieldPrior> prior = x -> {
            double nugget = noise * bounded(x[2], 1e-3, 1e12);
            return new FieldPrior(
                    new FlowKernel(
                            kernel.order(),
                            given.length().orElse(radius * bounded(x[0], 0.1, 30)),
                            (noise + nugget) / (radius * radius * growth()) * bounded(x[1], 1e-4, 1e12),
                            compressible
                                    ? 1 / (1 + bounded(x[3], 1e-3, 1e3))
                                    : given.kind() == FieldKind.CURL_FREE ? 1 : 0,
                            shape),
                    1,
                    nugget);
        };
        double[] first = {
            Math.log(Math.min(20, kernel.length() / radius)),
            Math.log(Math.max(
                    1e-3,
                    kernel.amplitude() * radius * radius * growth() / (start.noiseFactor() * noise + start.nugget()))),
            Math.log(Math.max(0.05, start.nugget() / (start.noiseFactor() * noise))),
            given.kind() == FieldKind.CURL_FREE ? -2 : 1
        };
        int free = compressible ? 4 : 3;
        double[] steps = Arrays.copyOf(new double[] {0.5, 1, 1.5, 2}, free);
        return Search.minimum(
                x -> credible(atLikelyScale(prior.apply(x))), Fit::cost, Arrays.copyOf(first, free), steps, TOLERANCE);
    }

    /**
     * Fast tracks state larger variances than calm ones, so a huge multiple of those would explain a small, strong
     * vortex as noise. What exceeds a credible multiple is therefore shared by all samples alike.
     */
    private Fit credible(Fit fit) {
        FieldPrior prior = fit.prior;
        double excess = prior.noiseFactor() - mostNoiseFactor;
        return excess > 0
                ? atLikelyScale(
                        new FieldPrior(prior.kernel(), mostNoiseFactor, prior.nugget() + excess * statedNoise), 1)
                : fit;
    }

    /** The most likely multiple of a prior. All multiples share one factorisation. */
    Fit atLikelyScale(FieldPrior prior) {
        return atLikelyScale(prior, Double.POSITIVE_INFINITY);
    }

    private Fit atLikelyScale(FieldPrior prior, double most) {
        List<Evidence> evidence = workers.map(
                patches.size(), i -> Evidence.of(system(prior, i, patches.get(i).velocity())));
        double likely = Math.min(most, Evidence.likelyScale(evidence, LEAST_NOISE_FACTOR / prior.noiseFactor()));
        return new Fit(
                prior.scaled(likely),
                evidence.stream().mapToDouble(patch -> patch.cost(likely)).sum());
    }

    /** The median of some measure of the patches' fits. */
    double typical(FieldPrior prior, ToDoubleFunction<KernelField> measure) {
        KernelFitter fitter = KernelFitter.plain(prior).with(KernelFitter.Feature.STRETCH, !stretches.isEmpty());
        return Columns.median(workers.map(patches.size(), i -> measure.applyAsDouble(fit(fitter, i))).stream()
                .mapToDouble(value -> value)
                .toArray());
    }

    /** How far the fits under two priors lie apart, over the size of the second's and of a further mean square; RMS. */
    double disagreement(FieldPrior first, FieldPrior second, double further) {
        List<double[]> sums = workers.map(patches.size(), i -> {
            double[][] points = patches.get(i).position();
            double[][] values = fit(KernelFitter.plain(second), i).velocity(points);
            return new double[] {
                Columns.meanSquare(Columns.plus(
                        values, -1, fit(KernelFitter.plain(first), i).velocity(points))),
                Columns.meanSquare(values) + further
            };
        });
        double[][] columns = Columns.ofRows(sums, 2);
        return Math.sqrt(Columns.finiteMean(columns[0]) / Columns.finiteMean(columns[1]));
    }

    /** The mean square of the divergence over that of the gradient, in the typical fit under a prior. */
    double divergingShare(FieldPrior prior) {
        return typical(prior, field -> {
            FieldValues values = field.evaluate(field.centres());
            return Columns.meanSquare(values.divergence())
                    / (Columns.meanSquare(values.gradient()) * values.gradient().length);
        });
    }

    private KernelField fit(KernelFitter fitter, int patch) {
        return fitter.fit(
                patches.get(patch),
                radii.get(patch),
                VelocitySamples.none(patches.get(patch).dimensions()));
    }

    /** The variance that a prior gives to a typical sample's error. */
    double typicalNoise(FieldPrior prior) {
        return prior.noiseFactor() * statedNoise + prior.nugget();
    }

    /** The squared length, in each patch and in a prior's metric, of other velocities at a single frame's samples. */
    double[] misfits(FieldPrior prior, double[][] velocity) {
        return workers
                .map(
                        patches.size(),
                        i -> system(prior, i, Columns.select(velocity, members.get(i)))
                                .misfit())
                .stream()
                .mapToDouble(misfit -> misfit)
                .toArray();
    }

    /** The rows of a single frame that lie in some patch. */
    int[] heldRows() {
        return members.stream().flatMapToInt(IntStream::of).distinct().toArray();
    }

    int values() {
        return patches.stream()
                .mapToInt(patch -> patch.size() * patch.dimensions())
                .sum();
    }

    private KernelSystem system(FieldPrior prior, int patch, double[][] velocity) {
        FlowKernel round = prior.kernel().inBall(radii.get(patch));
        VelocitySamples own = patches.get(patch);
        return new KernelSystem(
                prior.weigh(new VelocitySamples(own.position(), velocity, own.variance())),
                stretches.isEmpty() ? round : round.stretched(stretches.get(patch)));
    }

    private double median(ToDoubleFunction<VelocitySamples> measure) {
        return Columns.median(patches.stream().mapToDouble(measure).toArray());
    }

    private static double bounded(double logarithm, double least, double most) {
        return Math.min(most, Math.max(least, Math.exp(logarithm)));
    }
}
