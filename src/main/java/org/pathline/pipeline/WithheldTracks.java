package org.pathline.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pathline.field.FieldOverrides;
import org.pathline.field.FieldTuning;
import org.pathline.field.PatchField;
import org.pathline.field.VelocitySamples;
import org.pathline.numerics.Columns;
import org.pathline.numerics.KdTree;
import org.pathline.numerics.Knob;

/** Judges a way of pooling frames by how well it predicts the velocities of tracks that it has not seen. */
final class WithheldTracks {
    // Errors along a track are correlated, so whole tracks are withheld: one in this many.
    private static final int ONE_IN = 10;
    private static final int ENOUGH_POINTS = 400;
    private static final int MOST_FRAMES = 24;
    private static final int TUNING_FRAMES = 3;
    // In a large frame, testing a few neighbourhoods spares most of the patches.
    private static final int CLUSTERS = 10;
    private static final int CLUSTER_POINTS = 30;

    private final Run run;
    private final FieldOverrides given;
    private final Stage<Split> splits;
    private final int[] frames;
    private final List<VelocitySamples> tests;

    private record Split(VelocitySamples kept, VelocitySamples withheld) {}

    /**
     * @param squaredMiss at each test point; NaN where no patch reaches
     */
    record Trial(Pooling pooling, FieldTuning tuning, double[] squaredMiss) {
        /** By how many standard errors this trial misses less than another, point by point. */
        double advantageOver(Trial other) {
            double[] gain = IntStream.range(0, squaredMiss.length).mapToDouble(i -> other.squaredMiss[i] - squaredMiss[i]).filter(Double::isFinite).toArray();
            double mean = Arrays.stream(gain).average().orElse(0);
            return gain.length < 2 || mean == 0 ? 0 : mean / Math.sqrt(Columns.spreadOf(new double[][] {gain}) / (gain.length - 1));
        }

        double rmsMiss() {
            return Math.sqrt(Arrays.stream(squaredMiss).filter(Double::isFinite).average().orElse(Double.NaN));
        }
    }

    WithheldTracks(Run run, Stage<FrameState> states, FieldOverrides given) {
        this.run = run;
        this.given = given;
        splits = new Stage<>(run.frames(), frame -> split(states.get(frame))).keeping(MOST_FRAMES);
        int[] first = usableFrames(TUNING_FRAMES);
        double points = Arrays.stream(first).map(frame -> splits.get(frame).withheld.size()).average().orElse(0);
        frames = usableFrames((int) Math.min(MOST_FRAMES, Math.max(TUNING_FRAMES, ENOUGH_POINTS / points)));
        tests = Arrays.stream(frames).mapToObj(frame -> clusters(splits.get(frame).withheld)).toList();
    }

    /** The usable samples of the test frames. */
    List<VelocitySamples> samples() {
        return Arrays.stream(frames).mapToObj(this::whole).toList();
    }

    /** Empty if the pooled samples are too few to fit. */
    Optional<Trial> test(Pooling pooling) {
        List<VelocitySamples> pooled = Arrays.stream(Columns.spread(frames.length, pooling.steady() ? 1 : TUNING_FRAMES))
                .mapToObj(i -> pooling.gather(frames[i], run.time, this::whole))
                .filter(samples -> samples.size() >= Run.FEWEST_SAMPLES)
                .toList();
        if (pooled.isEmpty()) {
            return Optional.empty();
        }
        FieldTuning tuning = FieldTuning.of(pooled, pooling.framesAt(run.frames() / 2, run.frames()), given, run.workers);
        List<double[][]> misses = pooling.steady()
                ? List.<double[][]>of(miss(pooling, tuning, 0, VelocitySamples.join(tests)))
                : IntStream.range(0, frames.length).mapToObj(i -> miss(pooling, tuning, frames[i], tests.get(i))).toList();
        Trial trial = new Trial(pooling, tuning, Columns.join(misses)[0]);
        Knob.log("pool %d drift %b miss %.5g", pooling.radius(), pooling.drifts(), trial.rmsMiss());
        return Optional.of(trial);
    }

    private double[][] miss(Pooling pooling, FieldTuning tuning, int frame, VelocitySamples test) {
        VelocitySamples training = pooling.gather(frame, run.time, other -> splits.get(other).kept);
        PatchField field = training.size() < Run.FEWEST_SAMPLES ? PatchField.EMPTY : tuning.fitter().fitAround(test.position(), training, run.workers);
        return new double[][] {Columns.squaredDistances(field.velocity(test.position(), run.workers), test.velocity())};
    }

    private VelocitySamples whole(int frame) {
        Split split = splits.get(frame);
        return VelocitySamples.join(List.of(split.kept, split.withheld));
    }

    /** Evenly spaced frames, each moved on to the next one that has a fair share of samples. */
    private int[] usableFrames(int count) {
        return Arrays.stream(Columns.spread(run.frames(), count))
                .map(start -> IntStream.range(start, start + run.frames()).map(frame -> frame % run.frames())
                        .filter(frame -> splits.get(frame).kept.size() > 0).findFirst().orElse(start))
                .distinct()
                .toArray();
    }

    private static Split split(FrameState state) {
        int[] usable = state.usableRows();
        // Fibonacci hashing, so that no pattern in the numbering decides.
        IntPredicate withheld = row -> ((state.measured().track()[row] * 0x9E3779B97F4A7C15L) >>> 40) * ONE_IN >>> 24 == ONE_IN / 2;
        return new Split(state.samples(Arrays.stream(usable).filter(withheld.negate()).toArray()), state.samples(Arrays.stream(usable).filter(withheld).toArray()));
    }

    private static VelocitySamples clusters(VelocitySamples samples) {
        if (samples.size() <= 2 * CLUSTERS * CLUSTER_POINTS) {
            return samples;
        }
        KdTree.Nearest nearest = new KdTree(samples.position()).nearest(CLUSTER_POINTS);
        return samples.select(Arrays.stream(Columns.spread(samples.size(), CLUSTERS)).flatMap(seed -> Arrays.stream(nearest.around(samples.position(), seed).points())).distinct().toArray());
    }
}
