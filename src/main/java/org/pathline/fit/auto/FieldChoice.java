package org.pathline.fit.auto;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.pathline.field.FrameSamples;
import org.pathline.field.VelocitySamples;
import org.pathline.field.regularised.FieldOverrides;
import org.pathline.field.regularised.FieldTuning;
import org.pathline.fit.frames.FitContext;
import org.pathline.fit.frames.Pooling;
import org.pathline.numerics.Columns;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.InputException;

/**
 * The field fit of the automatic method, as chosen from the data.
 *
 * @param withheldError the RMS distance from the velocities of withheld tracks
 * @param spread the RMS distance of the velocities from their mean
 * @param trackNoise the RMS error that the velocities state
 * @param worseThanSingleFrames whether those clearly predict withheld tracks better than a window that was given
 */
record FieldChoice(
        Pooling pooling,
        FieldTuning tuning,
        double withheldError,
        double spread,
        double trackNoise,
        boolean worseThanSingleFrames) {

    private static final double FAR_BEYOND_NOISE = 3;
    // A smaller fluctuation moves the pressure by about a percent.
    private static final double STRESSED = 0.1;

    /** Widens the window of frames for as long as withheld tracks show that it helps, and tunes the fit for it. */
    static FieldChoice of(
            FitContext context, SampledFrames sampled, FieldOverrides given, Supplier<SampledFrames> evenlySmoothed) {
        int[] frames = sampled.spread(SampledFrames.FEW);
        VelocitySamples samples = VelocitySamples.join(
                Arrays.stream(frames).mapToObj(sampled::whole).toList());
        double samplesAFrame = (double) samples.size() / frames.length;
        // Thin frames need their neighbours to be fitted at all.
        int leastRadius = (int) Math.min(
                context.frames(), Math.max(0, Math.ceil(FitContext.FEWEST_SAMPLES / samplesAFrame - 0.5)));
        Optional<Integer> window = context.options.get(Settings.STEADY)
                ? Optional.of(Settings.ALL_FRAMES)
                : context.options
                        .given(Settings.TIME_WINDOW)
                        .or(() -> Optional.of(1).filter(one -> context.wallsMove()));
        int stride = sampled.stride();
        Pooling narrowest = window.map(size -> size == Settings.ALL_FRAMES ? Pooling.ALL : size / 2)
                .map(radius -> Pooling.fixed(radius, context.dimensions, sampled.memory())
                        .shrinkingTo(leastRadius))
                .map(pooling -> pooling.poolsAllFrames() || leastRadius == 0
                        ? pooling.striding(stride, context.frames())
                        : pooling)
                .orElse(Pooling.fixed(leastRadius, context.dimensions, sampled.memory()));
        // Errors that repeat along a track have a shape too, so that of the flow is learnt on the fewest frames.
        Pooling least = Pooling.fixed(leastRadius, context.dimensions, sampled.memory());
        Pooling fewest = window.isPresent() && gather(context, sampled, least).isEmpty() ? narrowest : least;
        FieldTuning ofFewest = tune(context, sampled, fewest, samplesAFrame, given);
        FieldOverrides shaped = given.with(ofFewest.kernel().stretch());
        Function<Pooling, FieldTuning> tune = pooling ->
                pooling.radius() == fewest.radius() ? ofFewest : tune(context, sampled, pooling, samplesAFrame, shaped);
        FieldTuning tuning = tune.apply(narrowest);
        // Where noise averages out, a bias that differs from frame to frame would pass for a change in the flow.
        SampledFrames even = tuning.averagesMany() && window.isEmpty() ? evenlySmoothed.get() : sampled;
        WithheldTracks withheld = new WithheldTracks(context, even, narrowest, tuning);
        PoolingSearch.Winner best = new PoolingSearch(withheld, narrowest, tuning, tune)
                .among(
                        window.isPresent() || context.frames() == 1
                                ? List.of()
                                : PoolingSearch.windowSeries(
                                        narrowest, stride, context.frames(), samples, samplesAFrame));
        Pooling chosen = best.trial().pooling();
        FieldTuning tuned = best.tuning().stretchedIfBetter();
        return new FieldChoice(
                chosen,
                tuned,
                best.trial().rmsMiss(),
                Math.sqrt(context.dimensions * Columns.spreadOf(samples.velocity())),
                Math.sqrt(context.dimensions * Columns.finiteMean(Columns.flatten(samples.variance()))),
                window.isPresent()
                        && leastRadius == 0
                        && framesAtMiddle(context, chosen) > 1
                        && losesToSingleFrames(context, sampled, evenlySmoothed, chosen, tuned, tune));
    }

    private static boolean losesToSingleFrames(
            FitContext context,
            SampledFrames sampled,
            Supplier<SampledFrames> evenlySmoothed,
            Pooling window,
            FieldTuning ofWindow,
            Function<Pooling, FieldTuning> tune) {
        Pooling single = Pooling.fixed(0, context.dimensions, sampled.memory());
        FieldTuning alone = tune.apply(single);
        WithheldTracks withheld =
                new WithheldTracks(context, alone.averagesMany() ? evenlySmoothed.get() : sampled, single, alone);
        return withheld.test(single).beats(withheld.confirm(window, ofWindow));
    }

    /** Whether the field is a mean over frames from which the tracks depart by far more than their noise. */
    boolean blurs() {
        return pooling.pools() && withheldError > FAR_BEYOND_NOISE * trackNoise;
    }

    /** Whether they depart from it by enough for their stresses to add to its pressure. */
    boolean fluctuates() {
        return (worseThanSingleFrames || blurs()) && withheldError > STRESSED * spread;
    }

    private static FieldTuning tune(
            FitContext context, SampledFrames sampled, Pooling pooling, double samplesAFrame, FieldOverrides given) {
        List<FrameSamples> pooled = gather(context, sampled, pooling);
        if (pooled.isEmpty()) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "Too few usable tracks: a frame has about %.0f, and a field needs %d. If the "
                            + "flow is steady, try --time-window all.",
                    samplesAFrame,
                    FitContext.FEWEST_SAMPLES));
        }
        return FieldTuning.of(pooled, framesAtMiddle(context, pooling), given, context.workers);
    }

    private static double framesAtMiddle(FitContext context, Pooling pooling) {
        return pooling.framesAt(context.frames() / 2, context.frames());
    }

    private static List<FrameSamples> gather(FitContext context, SampledFrames sampled, Pooling pooling) {
        int[] frames = sampled.spread(SampledFrames.FEW);
        return Arrays.stream(frames)
                .limit(pooling.poolsAllFrames() ? 1 : frames.length)
                .mapToObj(frame ->
                        new FrameSamples(pooling.gather(frame, context.time, sampled::whole), context.bodies(frame)))
                .filter(some -> some.size() >= FitContext.FEWEST_SAMPLES)
                .toList();
    }
}
