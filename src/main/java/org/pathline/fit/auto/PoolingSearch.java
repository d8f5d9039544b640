package org.pathline.fit.auto;

import java.util.Arrays;
import java.util.List;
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
    // A moving window blurs time and costs much, so it has to remove this share of the field's squared error.
    private static final double WORTHWHILE = 0.3;
    private static final int MOST_WIDENINGS = 4;
    private static final double MOST_POOLED_SAMPLES = 3e6;
    // A long recording is pooled from frames so far apart that they hold at most this many, which bounds the memory.
    private static final double ENOUGH_SAMPLES_OF_ALL_FRAMES = 2.5e5;
    private static final int FEWEST_OF_ALL_FRAMES = 15;

    private final WithheldTracks withheld;
    private final Winner narrowest;
    private final Function<Pooling, FieldTuning> tune;

    record Winner(Trial trial, FieldTuning tuning) {}

    /** Takes the narrowest pooling that can be fitted, the tuning for it, and what tunes for any other. */
    PoolingSearch(WithheldTracks withheld, Pooling narrowest, FieldTuning tuning, Function<Pooling, FieldTuning> tune) {
        this.withheld = withheld;
        this.narrowest = new Winner(withheld.test(narrowest), tuning);
        this.tune = tune;
    }

    /** All frames; then ever wider windows for an observer at rest, and for one who moves with the mean flow. */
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
        Stream<Stream<Pooling>> windows = (swept ? Stream.of(rest, mean) : Stream.of(rest))
                .map(drift -> IntStream.iterate(
                                Math.max(step, 3 * leastRadius + 1),
                                radius -> 2 * radius < frames,
                                radius -> 2 * radius + step)
                        .limit(MOST_WIDENINGS)
                        .mapToObj(radius -> new Pooling(radius, leastRadius, drift, step, narrowest.memory())));
        return Stream.concat(Stream.of(all), windows)
                .map(series -> series.filter(
                                pooling -> samplesAFrame * pooling.framesAt(frames / 2, frames) <= MOST_POOLED_SAMPLES)
                        .toList())
                .toList();
    }

    /**
     * The mean of the frames' own fields screens each series, and a real fit to the pooled samples decides. The
     * earlier series are the simpler ones, so a later one has to beat them.
     */
    Winner among(List<List<Pooling>> windowSeries) {
        Winner best = narrowest;
        Trial screened = narrowest.trial;
        for (List<Pooling> series : windowSeries) {
            Trial top = climb(series);
            if (top.pooling().radius() > narrowest.trial.pooling().radius() && holdsItsOwn(top, screened)) {
                FieldTuning tuning = tune.apply(top.pooling());
                Trial real = withheld.confirm(top.pooling(), tuning);
                if (real.rmsMiss() < best.trial.rmsMiss() && holdsItsOwn(real, best.trial)) {
                    best = new Winner(real, tuning);
                    screened = top;
                }
            }
        }
        return best;
    }

    /** One field for all frames is the simplest account of a flow, so a draw will do for it. A window has to win. */
    private boolean holdsItsOwn(Trial trial, Trial best) {
        return trial.pooling().poolsAllFrames() ? !best.beats(trial) : trial.beats(best) && isWorthwhile(trial);
    }

    /** The last pooling of a series that misses less than the one before it. */
    private Trial climb(List<Pooling> series) {
        Trial best = narrowest.trial;
        for (Pooling pooling : series) {
            Trial trial = withheld.test(pooling);
            if (!pooling.poolsAllFrames() && !(trial.rmsMiss() < best.rmsMiss())) {
                break;
            }
            best = trial;
        }
        return best;
    }

    /** Frames that have to be pooled anyway have no claim to stay narrow. */
    private boolean isWorthwhile(Trial window) {
        return narrowest.trial.pooling().pools()
                || Math.pow(narrowest.trial.rmsMiss(), 2) - Math.pow(window.rmsMiss(), 2)
                        > WORTHWHILE * narrowest.tuning.typicalVariance();
    }
}
