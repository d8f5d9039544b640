package org.pathline.fit.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pathline.field.ActiveRegion;
import org.pathline.field.FrameSamples;
import org.pathline.field.NoField;
import org.pathline.field.VelocitySamples;
import org.pathline.field.regularised.FieldTuning;
import org.pathline.field.regularised.RegularisedFitter;
import org.pathline.fit.frames.FitContext;
import org.pathline.fit.frames.Pooling;
import org.pathline.numerics.Columns;
import org.pathline.numerics.neighbours.KdTree;

/**
 * Judges a way of pooling frames by how well it predicts the velocities of tracks that it has not seen. The mean of the
 * frames' own fields stands in for a fit to their pooled samples, so one tuning and one fit a frame serve every trial.
 * Only the winner then gets a real fit.
 */
final class WithheldTracks {
    // In standard errors.
    private static final double MARGIN = 2;
    private static final int ENOUGH_POINTS = 400;
    private static final int MOST_FRAMES = 24;
    private static final int MOST_AVERAGED = 7;
    // In a large frame, testing a few neighbourhoods spares most of the patches.
    private static final int CLUSTERS = 8;
    private static final int CLUSTER_POINTS = 30;

    private final FitContext context;
    private final SampledFrames sampled;
    private final Pooling narrowest;
    private final int[] frames;
    private final List<VelocitySamples> tests;
    private final RegularisedFitter fitter;
    private final Map<Integer, UnaryOperator<double[][]>> fields = new HashMap<>();

    /** How far a way of pooling misses each test point, squared; NaN where no patch reaches. */
    record Trial(Pooling pooling, double[] squaredMiss) {
        /** Whether this trial misses less than another, point by point, by more than chance would. */
        boolean beats(Trial other) {
            // Distances, since in their squares a few huge misses would drown all the others.
            double[] gain = IntStream.range(0, squaredMiss.length)
                    .mapToDouble(i -> Math.sqrt(other.squaredMiss[i]) - Math.sqrt(squaredMiss[i]))
                    .filter(Double::isFinite)
                    .toArray();
            return gain.length > 1
                    && Columns.mean(gain)
                            > MARGIN * Math.sqrt(Columns.spreadOf(new double[][] {gain}) / (gain.length - 1));
        }

        double rmsMiss() {
            return Math.sqrt(Columns.finiteMean(squaredMiss));
        }
    }

    /** Takes the narrowest pooling that can be fitted, and the tuning for it. */
    WithheldTracks(FitContext context, SampledFrames sampled, Pooling narrowest, FieldTuning tuning) {
        this.context = context;
        this.sampled = sampled;
        this.narrowest = narrowest;
        fitter = tuning.fitter();
        double points = Arrays.stream(sampled.spread(SampledFrames.FEW))
                .map(frame -> sampled.withheld(frame).size())
                .average()
                .orElse(0);
        frames = sampled.spread((int) Math.min(MOST_FRAMES, Math.max(SampledFrames.FEW, ENOUGH_POINTS / points)));
        // The more a fit averages, the less of a miss is its own error, and the more points it takes to tell.
        int clusterPoints = (int) (CLUSTER_POINTS * Math.max(1, tuning.averaging() / 3));
        tests = Arrays.stream(frames)
                .mapToObj(frame -> clusters(frame, clusterPoints))
                .toList();
    }

    Trial test(Pooling pooling) {
        List<double[][]> misses = new ArrayList<>();
        for (int i = 0; i < frames.length; i++) {
            int frame = frames[i];
            VelocitySamples test = tests.get(i);
            List<double[][]> predictions = Arrays.stream(averaged(pooling, frame))
                    .mapToObj(other -> field(other)
                            .apply(test.moved(pooling.drift(), context.time[other] - context.time[frame])
                                    .position()))
                    .toList();
            misses.add(new double[][] {Columns.squaredDistances(finiteMean(predictions), test.velocity())});
        }
        return new Trial(pooling, Columns.join(misses)[0]);
    }

    /** The trial of a real fit to the pooled samples, which, unlike a mean, can take a change in time for structure. */
    Trial confirm(Pooling pooling, FieldTuning tuning) {
        RegularisedFitter pooledFitter = tuning.fitter();
        Map<Integer, UnaryOperator<double[][]>> pooled = new HashMap<>();
        IntFunction<UnaryOperator<double[][]>> field = frame ->
                pooled.computeIfAbsent(pooling.poolsAllFrames() ? 0 : frame, key -> fit(pooledFitter, pooling, frame));
        return new Trial(
                pooling,
                IntStream.range(0, frames.length)
                        .mapToObj(i -> Columns.squaredDistances(
                                field.apply(frames[i]).apply(tests.get(i).position()),
                                tests.get(i).velocity()))
                        .flatMapToDouble(Arrays::stream)
                        .toArray());
    }

    /** The frames whose narrowest fields, between them, cover a window. */
    private int[] averaged(Pooling pooling, int frame) {
        if (pooling.poolsAllFrames()) {
            return narrowest.poolsAllFrames()
                    ? new int[] {0}
                    : IntStream.concat(Arrays.stream(sampled.spreadOverAll(MOST_AVERAGED)), IntStream.of(frame))
                            .distinct()
                            .toArray();
        }
        int reach = Math.max(0, Math.min(pooling.radius(), sampled.distanceToMargin(frame)) - narrowest.radius());
        int half = Math.min(MOST_AVERAGED / 2, reach);
        return IntStream.rangeClosed(-half, half)
                .map(k -> frame + k * reach / Math.max(1, half))
                .toArray();
    }

    private UnaryOperator<double[][]> field(int frame) {
        return fields.computeIfAbsent(frame, key -> fit(fitter, narrowest, frame));
    }

    private UnaryOperator<double[][]> fit(RegularisedFitter chosen, Pooling pooling, int frame) {
        VelocitySamples samples = pooling.gather(frame, context.time, sampled::kept);
        return samples.size() < FitContext.FEWEST_SAMPLES
                ? points -> NoField.INSTANCE.velocity(points, context.workers)
                : chosen.onDemand(new FrameSamples(samples, context.bodies(frame)), context.workers);
    }

    private static double[][] finiteMean(List<double[][]> tables) {
        double[][] mean = Columns.copy(tables.get(0));
        IntStream.range(0, mean.length)
                .forEach(axis -> Arrays.setAll(
                        mean[axis],
                        i -> Columns.finiteMean(tables.stream()
                                .mapToDouble(table -> table[axis][i])
                                .toArray())));
        return mean;
    }

    /** In the active region, or else round the same places in every frame, so that the trials share their patches. */
    private VelocitySamples clusters(int frame, int points) {
        VelocitySamples samples = sampled.withheld(frame);
        if (samples.size() <= 2 * CLUSTERS * points) {
            return samples;
        }
        double[][] seeds = ActiveRegion.of(sampled.kept(frame), context.workers)
                .orElse(sampled.withheld(frames[frames.length / 2]).position());
        KdTree.Nearest nearest = new KdTree(samples.position()).nearest(points);
        return samples.select(Arrays.stream(Columns.spread(seeds[0].length, CLUSTERS))
                .flatMap(seed -> Arrays.stream(nearest.around(seeds, seed).points()))
                .distinct()
                .toArray());
    }
}
