package org.pathline.fit.auto;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.field.VelocitySamples;
import org.pathline.field.regularised.FieldTuning;
import org.pathline.fit.auto.WithheldTracks.Trial;
import org.pathline.fit.frames.Pooling;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;

/** Finds the way of pooling frames that predicts withheld tracks best. */
final class PoolingSearch {
    // In standard errors.
    private static final double CONVINCING = 2;
    // Pooling blurs time, so it has to remove this share of the field's squared error. Noisy steady flow is exempt:
    // there the pooled fit gains far more than the mean of the frames' fields shows.
    private static final double WORTHWHILE = 0.3;
    private static final int MOST_WIDENINGS = 4;
    private static final double MOST_POOLED_SAMPLES = 3e6;
    // A long recording is pooled from frames so far apart that they hold at most this many, which bounds the memory.
    private static final double ENOUGH_SAMPLES_OF_ALL_FRAMES = 2.5e5;
    private static final int FEWEST_OF_ALL_FRAMES = 15;

    private final WithheldTracks withheld;
    private final WithheldTracks fullySmoothed;
    private final FieldTuning tuning;
    private final Trial base;
    private final double worthwhile;

    record Winner(Trial trial, FieldTuning tuning) {}

    /**
     * Takes the narrowest pooling that can be fitted, and the tuning for it.
     *
     * @param fullySmoothed the same tests, of fits to tracks that are smoothed as the run smooths them
     */
    PoolingSearch(WithheldTracks withheld, WithheldTracks fullySmoothed, Pooling narrowest, FieldTuning tuning) {
        this.fullySmoothed = fullySmoothed;
        this.withheld = withheld;
        this.tuning = tuning;
        base = withheld.test(narrowest);
        worthwhile = WORTHWHILE * tuning.typicalVariance();
    }

    /** Ever wider windows for an observer who moves with the mean flow, and for one at rest; then all frames. */
    static List<List<Pooling>> windowSeries(
            Pooling narrowest, int stride, int frames, VelocitySamples samples, double samplesAFrame) {
        int leastRadius = narrowest.radius();
        double[] rest = new double[samples.dimensions()];
        double[] mean = Arrays.stream(samples.velocity())
                .mapToDouble(Columns::finiteMean)
                .toArray();
        boolean swept = RowOps.dot(mean, mean, 0, mean.length) > 0.1 * Columns.spreadOf(samples.velocity());
        int step = leastRadius == 0 ? stride : 1;
        int apart = Math.max(stride, (int)
                Math.ceil(frames / Math.max(FEWEST_OF_ALL_FRAMES, ENOUGH_SAMPLES_OF_ALL_FRAMES / samplesAFrame)));
        Stream<Pooling> all = Stream.of(Pooling.fixed(Pooling.ALL, rest.length, narrowest.memory())
                        .striding(apart, frames))
                .filter(pooling -> pooling.stride() == apart || leastRadius > 0);
        Stream<Stream<Pooling>> windows = (swept ? Stream.of(mean, rest) : Stream.of(rest))
                .map(drift -> IntStream.iterate(
                                Math.max(step, 3 * leastRadius + 1),
                                radius -> 2 * radius < frames,
                                radius -> 2 * radius + step)
                        .limit(MOST_WIDENINGS)
                        .mapToObj(radius -> new Pooling(radius, leastRadius, drift, step, narrowest.memory())));
        return Stream.concat(windows, Stream.of(all))
                .map(series -> series.filter(
                                pooling -> samplesAFrame * pooling.framesAt(frames / 2, frames) <= MOST_POOLED_SAMPLES)
                        .toList())
                .toList();
    }

    /** The most promising pooling that a real fit confirms, or else the narrowest. */
    Winner among(List<List<Pooling>> windowSeries, Function<Pooling, FieldTuning> tune) {
        Pooling best = mostPromising(windowSeries).pooling();
        if (best.radius() == base.pooling().radius()) {
            return allFrames(windowSeries, tune).orElse(new Winner(base, tuning));
        }
        FieldTuning pooled = tune.apply(best);
        Trial real = withheld.confirm(best, pooled);
        // The mean of the fields hides a linear change only in a moving window, so only that must convince again.
        if (best.poolsAllFrames() ? real.advantageOver(base) > 0 : helps(real) && !addsNothing(best, pooled)) {
            return new Winner(real, pooled);
        }
        return among(
                windowSeries.stream()
                        .map(series -> series.stream()
                                .filter(pooling -> pooling.radius() < best.radius())
                                .toList())
                        .toList(),
                tune);
    }

    /** Among lightly smoothed tracks, a window may only win back what the full smoothing gives anyway. */
    private boolean addsNothing(Pooling window, FieldTuning pooled) {
        if (fullySmoothed == withheld || base.pooling().pools()) {
            return false;
        }
        Trial alone = fullySmoothed.test(base.pooling());
        return fullySmoothed.confirm(window, pooled).advantageOver(alone, worthwhile) < -CONVINCING;
    }

    /** The mean of a few poor fields shows little of what hundreds of frames give, so a draw earns them a real fit. */
    private Optional<Winner> allFrames(List<List<Pooling>> windowSeries, Function<Pooling, FieldTuning> tune) {
        return windowSeries.stream()
                .flatMap(List::stream)
                .filter(Pooling::poolsAllFrames)
                .filter(pooling -> withheld.test(pooling).advantageOver(base) > -CONVINCING)
                .findFirst()
                .map(pooling -> {
                    FieldTuning pooled = tune.apply(pooling);
                    return new Winner(withheld.confirm(pooling, pooled), pooled);
                })
                .filter(winner -> helps(winner.trial));
    }

    private Trial mostPromising(List<List<Pooling>> windowSeries) {
        Trial best = base;
        for (List<Pooling> series : windowSeries) {
            Trial top = climb(series);
            // Later series are simpler, so they win a draw.
            best = helps(top) && top.advantageOver(best) > -1 ? top : best;
        }
        return best;
    }

    private Trial climb(List<Pooling> series) {
        Trial best = base;
        for (Pooling pooling : series) {
            Trial trial = withheld.test(pooling);
            if (trial.advantageOver(best) < -1) {
                break;
            }
            best = trial.advantageOver(best) > 0 ? trial : best;
        }
        return best;
    }

    private boolean helps(Trial trial) {
        if (base.pooling().pools()) {
            // Frames that have to be pooled anyway have no claim to stay narrow.
            return trial.advantageOver(base) > 0;
        }
        double gain = Math.pow(base.rmsMiss(), 2) - Math.pow(trial.rmsMiss(), 2);
        return (trial.advantageOver(base) > CONVINCING || trial.outclasses(base))
                && (gain > worthwhile || (trial.pooling().poolsAllFrames() && tuning.averagesMany()));
    }
}
