package org.pathline.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.field.FieldOverrides;
import org.pathline.field.FieldTuning;
import org.pathline.field.VelocitySamples;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.tracks.InputException;

/**
 * The field fit of the automatic method, as chosen from the data.
 *
 * @param withheldError the RMS distance from the velocities of withheld tracks
 * @param spread the RMS distance of the velocities from their mean
 */
record FieldChoice(Pooling pooling, FieldTuning tuning, double withheldError, double spread) {
    // In standard errors.
    private static final double CONVINCING = 2;
    // Pooling blurs time, so it has to remove this share of the field's squared error. Noisy steady flow is exempt:
    // there the pooled fit gains far more than the mean of the frames' fields shows.
    private static final double WORTHWHILE = 0.3;
    private static final int MOST_WIDENINGS = 4;
    private static final double MOST_POOLED_SAMPLES = 3e6;
    // A long recording is pooled from frames so far apart that they hold at most this many, which bounds the memory.
    private static final double ENOUGH_STEADY_SAMPLES = 2.5e5;
    private static final int FEWEST_STEADY_FRAMES = 15;

    /** Widens the window of frames for as long as withheld tracks show that it helps, and tunes the fit for it. */
    static FieldChoice of(
            Run run, SampledFrames sampled, FieldOverrides given, Supplier<SampledFrames> evenlySmoothed) {
        int[] frames = sampled.spread(SampledFrames.FEW);
        VelocitySamples samples = VelocitySamples.join(
                Arrays.stream(frames).mapToObj(sampled::whole).toList());
        double samplesAFrame = (double) samples.size() / frames.length;
        // Thin frames need their neighbours to be fitted at all.
        int leastRadius =
                (int) Math.min(run.frames(), Math.max(0, Math.ceil(Run.FEWEST_SAMPLES / samplesAFrame - 0.5)));
        Optional<Integer> window = run.options.get(Settings.STEADY)
                ? Optional.of(Settings.ALL_FRAMES)
                : run.options.given(Settings.TIME_WINDOW);
        int stride = sampled.stride();
        Pooling narrowest = window.map(
                        size -> Pooling.fixed(size == Settings.ALL_FRAMES ? Pooling.ALL : size / 2, run.dimensions))
                .map(pooling -> pooling.steady() || leastRadius == 0 ? pooling.striding(stride, run.frames()) : pooling)
                .orElse(Pooling.fixed(leastRadius, run.dimensions));
        Function<Pooling, FieldTuning> tune = pooling -> {
            List<VelocitySamples> pooled = Arrays.stream(frames)
                    .limit(pooling.steady() ? 1 : frames.length)
                    .mapToObj(frame -> pooling.gather(frame, run.time, sampled::whole))
                    .filter(some -> some.size() >= Run.FEWEST_SAMPLES)
                    .toList();
            if (pooled.isEmpty()) {
                throw new InputException(String.format(
                        Locale.ROOT,
                        "Too few usable tracks: a frame has about %.0f, and a field needs %d. If the "
                                + "flow is steady, try --time-window all.",
                        samplesAFrame,
                        Run.FEWEST_SAMPLES));
            }
            return FieldTuning.of(pooled, pooling.framesAt(run.frames() / 2, run.frames()), given, run.workers);
        };
        FieldTuning tuning = tune.apply(narrowest);
        // Where noise averages out, a bias that differs from frame to frame would pass for a change in the flow.
        WithheldTracks withheld = new WithheldTracks(
                run, tuning.averagesMany() && window.isEmpty() ? evenlySmoothed.get() : sampled, narrowest, tuning);
        WithheldTracks.Trial base = withheld.test(narrowest);
        List<List<Pooling>> ladders = window.isPresent() || run.frames() == 1
                ? List.of()
                : ladders(leastRadius, stride, run.frames(), samples, samplesAFrame);
        WithheldTracks.Trial best = best(ladders, base, withheld, tuning);
        return new FieldChoice(
                best.pooling(),
                best.pooling().radius() == narrowest.radius() ? tuning : tune.apply(best.pooling()),
                best.rmsMiss(),
                Math.sqrt(run.dimensions * Columns.spreadOf(samples.velocity())));
    }

    private static WithheldTracks.Trial best(
            List<List<Pooling>> ladders, WithheldTracks.Trial base, WithheldTracks withheld, FieldTuning tuning) {
        double worthwhile = WORTHWHILE * tuning.typicalVariance();
        WithheldTracks.Trial best = base;
        for (List<Pooling> ladder : ladders) {
            WithheldTracks.Trial top = climb(ladder, base, withheld);
            double gain = Math.pow(base.rmsMiss(), 2) - Math.pow(top.rmsMiss(), 2);
            // Frames that have to be pooled anyway have no claim to stay narrow.
            boolean helps = base.pooling().radius() > 0
                    ? top.advantageOver(base) > 0
                    : top.advantageOver(base) > CONVINCING
                            && (gain > worthwhile || (top.pooling().steady() && tuning.averagesMany()));
            // Later ladders are simpler, so they win a draw.
            best = helps && top.advantageOver(best) > -1 ? top : best;
        }
        return best;
    }

    /** Ever wider windows for an observer who moves with the mean flow, and for one at rest; then all frames. */
    private static List<List<Pooling>> ladders(
            int leastRadius, int stride, int frames, VelocitySamples samples, double samplesAFrame) {
        double[] rest = new double[samples.dimensions()];
        double[] mean = Arrays.stream(samples.velocity())
                .mapToDouble(Columns::finiteMean)
                .toArray();
        boolean swept = RowOps.dot(mean, mean, 0, mean.length) > 0.1 * Columns.spreadOf(samples.velocity());
        int step = leastRadius == 0 ? stride : 1;
        int apart = Math.max(stride, (int)
                Math.ceil(frames / Math.max(FEWEST_STEADY_FRAMES, ENOUGH_STEADY_SAMPLES / samplesAFrame)));
        Stream<Pooling> all = Stream.of(Pooling.fixed(Pooling.ALL, rest.length).striding(apart, frames))
                .filter(pooling -> pooling.stride() == apart || leastRadius > 0);
        Stream<Stream<Pooling>> windows = (swept ? Stream.of(mean, rest) : Stream.of(rest))
                .map(drift -> IntStream.iterate(
                                Math.max(step, 3 * leastRadius + 1),
                                radius -> 2 * radius < frames,
                                radius -> 2 * radius + step)
                        .limit(MOST_WIDENINGS)
                        .mapToObj(radius -> new Pooling(radius, leastRadius, drift, step)));
        return Stream.concat(windows, Stream.of(all))
                .map(ladder -> ladder.filter(
                                pooling -> samplesAFrame * pooling.framesAt(frames / 2, frames) <= MOST_POOLED_SAMPLES)
                        .toList())
                .toList();
    }

    private static WithheldTracks.Trial climb(
            List<Pooling> ladder, WithheldTracks.Trial base, WithheldTracks withheld) {
        WithheldTracks.Trial best = base;
        for (Pooling pooling : ladder) {
            WithheldTracks.Trial trial = withheld.test(pooling);
            if (trial.advantageOver(best) < -1) {
                break;
            }
            best = trial.advantageOver(best) > 0 ? trial : best;
        }
        return best;
    }
}
