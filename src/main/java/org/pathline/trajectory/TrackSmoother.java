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
     * That of a typical track in one frame. It is worst near an end, where all tracks are fitted from one side.
     *
     * @param time of all the frames
     * @param widening that of the last {@link DefectSmoother}, or 1
     */
    public Bias bias(double[] time, int frame, double widening) {
        TrackModes own = modes(time, frame);
        double amplitude = prior.typicalAmplitude();
        double noise = prior.noise().typical();
        return new Bias(
                Math.max(
                        0,
                        own.squaredBias(amplitude, widening, noise)
                                - modes(time, time.length / 2).squaredBias(amplitude, widening, noise)),
                AccelerationFilter.of(
                                own,
                                prior.amplitudeToAverage(amplitude),
                                noise,
                                prior.noise().diffusion())
                        .missedShare(own));
    }

    private TrackModes modes(double[] time, int frame) {
        return new TrackModes(
                prior.kernel(),
                Arrays.stream(time, Math.max(0, frame - reach), Math.min(time.length, frame + reach + 1))
                        .map(other -> other - time[frame])
                        // No track spans the pause between two bursts of frames.
                        .filter(lag -> Math.abs(lag) <= 2 * reach)
                        .toArray());
    }

    @Override
    public WindowFit forFrame(Supplier<List<TrackPiece>> defects, Workers workers) {

        PatternCache<PatternSmoother> smoothers = new PatternCache<>(
                time -> new PatternSmoother(prior, new TrackModes(prior.kernel(), time), prior::amplitudeToAverage));
        return batch -> smoothers.get(batch).fit(batch.measured()).state();
    }
}
