package org.pathline.fit.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.pathline.fit.frames.FitContext;
import org.pathline.fit.frames.TrackStage;
import org.pathline.fit.frames.TuningFrames;
import org.pathline.numerics.Columns;
import org.pathline.pipeline.Settings;
import org.pathline.pipeline.Warning;
import org.pathline.trajectory.TimeKernel;
import org.pathline.trajectory.TrackNoise;
import org.pathline.trajectory.TrackPiece;
import org.pathline.trajectory.TrackPrior;
import org.pathline.trajectory.TrackSmoother;
import org.pathline.trajectory.TrackTuning;

/** Chooses the track fit of the automatic method from a sample of windows and from what the user fixed. */
final class TrackChoice {
    private static final int PIECES = 2000;
    // At uneven times no two frames share their modes, and each costs what hundreds of pieces do.
    private static final int PATTERNS = 150;
    private static final int LEAST_REACH = 6;
    private static final int MOST_REACH = 15;
    // A sample farther off than this many smoothing times has next to no weight.
    private static final double SMOOTHING_TIMES = 8;
    // Where no track has three samples, the field fit finds the noise, and this only has to be too small.
    private static final double UNKNOWN_NOISE = 1e-7;

    private TrackChoice() {}

    static TrackSmoother choose(FitContext context, TrackStage states, TuningFrames tuningFrames) {
        Optional<double[]> given = context.options.given(Settings.NOISE).map(sigma -> variances(sigma, context));
        List<TrackPiece> pieces = pieces(context, states, tuningFrames, LEAST_REACH);
        TrackPrior prior;
        if (pieces.isEmpty()) {
            context.report.warn(
                    Warning.SHORT_TRACKS,
                    "No track has three samples, so velocities are plain differences and "
                            + "the position noise is unknown.");
            double[] variance = Columns.filled(1, context.dimensions, UNKNOWN_NOISE * UNKNOWN_NOISE)[0];
            prior = TrackPrior.smoothingOver(1, new TimeKernel(0, 1), TrackNoise.even(given.orElse(variance)));
        } else {
            TrackPrior free = new TrackTuning(pieces, null, context.workers).mostLikely();
            TrackNoise known =
                    knownNoise(context, tuningFrames, free.noise(), given).orElse(null);
            prior = known == null ? free : new TrackTuning(pieces, known, context.workers).mostLikely();
            if (reach(prior) > LEAST_REACH + 2 && context.frames() > 2 * LEAST_REACH + 1) {
                // Short pieces tell little of a long smoothing time.
                prior = new TrackTuning(pieces(context, states, tuningFrames, reach(prior)), known, context.workers)
                        .mostLikely();
            }
            if (known == null && prior.kernel().isRough()) {
                context.report.warn(
                        Warning.ROUGH_TRACKS,
                        "The tracks' accelerations change within a few frames. Unless the frame rate is low "
                                + "for this flow, they show errors of tracking.");
            }
        }
        Optional<Double> smoothing = context.options.given(Settings.TRACK_SMOOTHING);
        if (smoothing.isPresent()) {
            double steps = smoothing.get() / context.scales.step();
            prior = TrackPrior.smoothingOver(steps, new TimeKernel(0, steps), prior.noise());
        }
        if (!pieces.isEmpty()) {
            context.report
                    .estimated()
                    .put(
                            Settings.NOISE.key(),
                            Arrays.stream(prior.noise().mean())
                                    .mapToObj(variance -> Math.sqrt(variance) * context.scales.length())
                                    .toList());
            context.report.estimated().put("noise_range", prior.noise().range());
            if (prior.noise().diffusion() > 0) {
                context.report
                        .estimated()
                        .put(
                                "diffusivity",
                                prior.noise().diffusion() / 2 * context.scales.length() * context.scales.speed());
            }
            context.report
                    .estimated()
                    .put(Settings.TRACK_SMOOTHING.key(), prior.smoothingTime() * context.scales.step());
        }
        return new TrackSmoother(prior, reach(prior));
    }

    /** What the user, or else the disagreement of neighbours, says of the noise. Takes what single tracks say. */
    private static Optional<TrackNoise> knownNoise(
            FitContext context, TuningFrames tuningFrames, TrackNoise apparent, Optional<double[]> given) {
        Optional<TrackNoise> raw = FilteredNoise.of(NeighbourPairs.of(context, tuningFrames), apparent.diffusion() > 0);
        if (given.isEmpty() && raw.isPresent()) {
            context.report.warn(
                    Warning.FILTERED,
                    "The positions look smoothed already. The noise of the raw ones is estimated from how "
                            + "neighbouring tracks differ. Any motion that the filter took out is lost.");
        }
        return given.map(variance -> TrackNoise.even(variance)
                        .diffusing(raw.isPresent() ? 0 : apparent.diffusion())
                        .filteredTo(raw.map(TrackNoise::passed).orElse(1.0)))
                .or(() -> raw);
    }

    private static int reach(TrackPrior prior) {
        return (int) Math.max(LEAST_REACH, Math.min(MOST_REACH, Math.ceil(SMOOTHING_TIMES * prior.smoothingTime())));
    }

    /** Pieces from three frames, or from as many more as thin frames need. */
    private static List<TrackPiece> pieces(
            FitContext context, TrackStage states, TuningFrames tuningFrames, int reach) {
        for (int frames = 3; ; frames *= 8) {
            List<TrackPiece> pieces = new ArrayList<>();
            int[] chosen = tuningFrames.spread(frames, 0);
            for (int frame : chosen) {
                pieces.addAll(states.around(frame, reach)
                        .pieces(1 + PIECES / chosen.length, TrackPiece::measured, context.workers));
            }
            if (pieces.size() >= PIECES / 4 || frames >= context.frames() || unevenPatterns(pieces) >= PATTERNS) {
                return pieces;
            }
        }
    }

    private static long unevenPatterns(List<TrackPiece> pieces) {
        return pieces.stream()
                .map(TrackPiece::time)
                .distinct()
                .filter(time -> Arrays.stream(time).anyMatch(lag -> Math.abs(lag - Math.rint(lag)) > 1e-6))
                .count();
    }

    private static double[] variances(List<Double> given, FitContext context) {
        double[] noise = Settings.vector(
                Settings.NOISE,
                given.size() == 1 ? Collections.nCopies(context.dimensions, given.get(0)) : given,
                context.dimensions);
        return Arrays.stream(noise)
                .map(sigma -> Math.pow(sigma / context.scales.length(), 2))
                .toArray();
    }
}
