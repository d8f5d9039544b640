package org.pathline.trajectory;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.pathline.runtime.Workers;

/** Step 1 of the automatic method: the posterior mean of each track under a prior learnt from all of them. */
public record TrackSmoother(TrackPrior prior, int reach) implements TrackFitter {
    // The correlation of the velocity's error first vanishes at about this many smoothing times.
    private static final double MEMORY = 2.5;

    /** The frames over which the error of a velocity stays alike. */
    public double memory() {
        return Math.min(reach, MEMORY * prior.smoothingTime());
    }

    /**
     * How much larger the squared bias of a typical velocity is in one frame than in the middle one. Near an end all
     * tracks are fitted from one side, so neighbours share that bias, and no average over them removes it.
     *
     * @param time of all the frames
     */
    public double sharedVariance(double[] time, int frame) {
        return Math.max(0, squaredBias(time, frame) - squaredBias(time, time.length / 2));
    }

    private double squaredBias(double[] time, int frame) {
        double[] lags = Arrays.stream(time, Math.max(0, frame - reach), Math.min(time.length, frame + reach + 1))
                .map(other -> other - time[frame])
                .toArray();
        return new TrackModes(prior.kernel(), lags)
                .squaredBias(prior.typicalAmplitude(), prior.noise().typical());
    }

    @Override
    public WindowFit forFrame(Supplier<List<TrackPiece>> defects, Workers workers) {
        double typical = prior.typicalAmplitude();
        PatternCache<PatternSmoother> smoothers =
                new PatternCache<>(time -> new PatternSmoother(prior, new TrackModes(prior.kernel(), time), typical));
        return batch -> smoothers.get(batch).fit(batch.measured()).state();
    }
}
