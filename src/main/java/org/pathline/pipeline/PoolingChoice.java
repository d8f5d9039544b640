package org.pathline.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.pathline.field.VelocitySamples;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.tracks.InputException;

/** Widens the window of frames for as long as withheld tracks show that it helps. */
final class PoolingChoice {
    // In standard errors.
    private static final double CONVINCING = 2;
    private static final int MOST_WIDENINGS = 3;
    private static final double MOST_POOLED_SAMPLES = 3e6;

    private final Run run;
    private final WithheldTracks withheld;
    private final List<VelocitySamples> samples;
    private final double samplesAFrame;
    // Thin frames need their neighbours to be fitted at all.
    private final int leastRadius;

    PoolingChoice(Run run, WithheldTracks withheld) {
        this.run = run;
        this.withheld = withheld;
        samples = withheld.samples();
        samplesAFrame = samples.stream().mapToInt(VelocitySamples::size).average().orElseThrow();
        leastRadius = (int) Math.min(run.frames(), Math.max(0, Math.ceil(Run.FEWEST_SAMPLES / samplesAFrame - 0.5)));
    }

    WithheldTracks.Trial choose() {
        Optional<Integer> given = run.options.given(Settings.TIME_WINDOW);
        int radius = given.map(frames -> frames == Settings.ALL_FRAMES ? Pooling.ALL : frames / 2).orElse(leastRadius);
        WithheldTracks.Trial narrowest = withheld.test(Pooling.fixed(radius, run.dimensions))
                .orElseThrow(() -> new InputException(String.format(Locale.ROOT, "Too few usable tracks: a frame has about %.0f, and a field needs %d. If the flow is steady, try --time-window all.", samplesAFrame, Run.FEWEST_SAMPLES)));
        if (given.isPresent()) {
            return narrowest;
        }
        WithheldTracks.Trial best = widen(narrowest, new double[run.dimensions]);
        double[] mean = Arrays.stream(VelocitySamples.join(samples).velocity()).mapToDouble(u -> Arrays.stream(u).average().orElse(0)).toArray();
        double spread = Columns.spreadOf(VelocitySamples.join(samples).velocity());
        if (!best.pooling().steady() && RowOps.dot(mean, mean, 0, mean.length) > 0.1 * spread) {
            // Eddies that a stream sweeps along change slowly for an observer who moves with it.
            WithheldTracks.Trial swept = widen(narrowest, mean);
            best = swept.advantageOver(best) > 0 ? swept : best;
        }
        return best.advantageOver(narrowest) > (leastRadius == 0 ? CONVINCING : 0) ? best : narrowest;
    }

    private WithheldTracks.Trial widen(WithheldTracks.Trial narrowest, double[] drift) {
        WithheldTracks.Trial best = narrowest;
        List<Pooling> ladder = new ArrayList<>();
        for (int radius = 2 * leastRadius + 1; ladder.size() < MOST_WIDENINGS && 2 * radius < run.frames(); radius = 2 * radius + 1) {
            ladder.add(new Pooling(radius, leastRadius, drift));
        }
        if (Arrays.stream(drift).allMatch(speed -> speed == 0)) {
            // Steady flow is common, and then settles the choice early.
            ladder.add(Math.min(1, ladder.size()), Pooling.fixed(Pooling.ALL, run.dimensions));
        }
        for (Pooling pooling : ladder) {
            if (samplesAFrame * pooling.framesAt(run.frames() / 2, run.frames()) > MOST_POOLED_SAMPLES) {
                continue;
            }
            WithheldTracks.Trial trial = withheld.test(pooling).orElse(narrowest);
            double advantage = trial.advantageOver(best);
            best = advantage > 0 ? trial : best;
            if (pooling.steady() ? advantage > CONVINCING : advantage < -1) {
                break;
            }
        }
        return best;
    }
}
