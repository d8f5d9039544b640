package org.pathline.fit.auto;

import java.util.Optional;
import java.util.stream.IntStream;
import org.pathline.field.FrameSamples;
import org.pathline.field.GradientRule;
import org.pathline.field.NoField;
import org.pathline.field.VelocityField;
import org.pathline.field.regularised.FieldTuning;
import org.pathline.field.regularised.RegularisedFitter;
import org.pathline.fit.frames.FitContext;
import org.pathline.fit.frames.FrameState;
import org.pathline.fit.frames.Pass;
import org.pathline.fit.frames.Pooling;
import org.pathline.fit.frames.TuningFrames;
import org.pathline.numerics.Columns;
import org.pathline.pipeline.Settings;
import org.pathline.runtime.Stage;
import org.pathline.trajectory.DefectSmoother;
import org.pathline.trajectory.TrackSmoother;

/** Chooses how often steps 3 and 4 run, and their fits, by watching the field of one frame settle. */
final class RoundTuning implements AutoChoices.ForFields {
    private static final int MOST_ROUNDS = 4;
    // In standard deviations of the field.
    private static final double SETTLED = 0.5;
    private static final int PROBES = 1000;

    private final FitContext context;
    private final TuningFrames tuningFrames;
    private final TrackSmoother smoother;
    private final Pooling pooling;
    private final FieldTuning tuning;
    private final Optional<Integer> fixedRounds;
    private int watched;
    // That frame's field before the latest round.
    private VelocityField before = NoField.INSTANCE;

    RoundTuning(FitContext context, TuningFrames tuningFrames, TrackSmoother smoother, FieldChoice chosen) {
        this.context = context;
        this.tuningFrames = tuningFrames;
        this.smoother = smoother;
        pooling = chosen.pooling();
        tuning = chosen.tuning();
        // Particles do not follow a mean flow, so to carry them by one would only bias their tracks.
        boolean isMean = context.options.given(Settings.TIME_WINDOW).isPresent() && chosen.blurs();
        fixedRounds = context.options.given(Settings.ROUNDS).or(() -> isMean ? Optional.of(0) : Optional.empty());
    }

    @Override
    public AutoChoices.FirstFit first() {
        boolean onlyCarries = fixedRounds.orElse(1) > 0;
        return new AutoChoices.FirstFit(pooling, onlyCarries ? tuning.carryingFitter() : tuning.fitter());
    }

    @Override
    public Optional<DefectSmoother> defectSmoother(int round, Pass last) {
        if (round == 0) {
            // Bias is worst where tracks begin, and later passes need the first frames first anyway.
            watched = IntStream.range(tuningFrames.mostActive().orElse(0), context.frames())
                    .filter(frame -> !last.field(frame).isEmpty())
                    .findFirst()
                    .orElse(0);
        }
        if (round == fixedRounds.orElse(MOST_ROUNDS)
                || (round > 0 && fixedRounds.isEmpty() && (!tuning.averagesMany() || hasSettled(last)))) {
            context.report.estimated().put(Settings.ROUNDS.key(), round);
            AutoReport.checkDivergence(
                    context,
                    () -> tuning.averagesMany()
                            ? samples(last.states()).map(tuning::adaptedTo).orElse(tuning)
                            : tuning);
            return Optional.empty();
        }
        before = last.field(watched);
        return Optional.of(new DefectSmoother(
                smoother.prior(), smoother.reach(), tuning.averagesMany() ? Math.sqrt(tuning.averaging()) : 1));
    }

    @Override
    public RegularisedFitter fitter(int round, Stage<FrameState> assimilated) {
        RegularisedFitter fitter = tuning.averagesMany()
                ? tuning.fitter()
                : samples(assimilated).map(tuning::fitterForAssimilated).orElseGet(tuning::fitter);
        AutoReport.describe(fitter.layout(), context.report);
        return fitter;
    }

    /** Those of a frame whose tracks are fitted from both sides, if they are enough to tune on. */
    private Optional<FrameSamples> samples(Stage<FrameState> states) {
        int frame = tuningFrames
                .mostActive()
                .orElse(watched + Math.min(smoother.reach(), (context.frames() - watched) / 2));
        return Optional.of(new FrameSamples(
                        pooling.gather(frame, context.time, Pass.usableSamples(states)::get), context.bodies(frame)))
                .filter(samples -> samples.size() >= FitContext.FEWEST_SAMPLES);
    }

    /** Whether the last round changed the field by much less than its own uncertainty. */
    private boolean hasSettled(Pass last) {
        double[][] all = last.states().get(watched).fit().position();
        double[][] points = Columns.select(all, Columns.spread(all[0].length, PROBES));
        VelocityField.AtParticles after =
                last.field(watched).atParticles(points, GradientRule.PATCHES, context.workers);
        double change = Columns.finiteMean(
                Columns.squaredDistances(after.values().velocity(), before.velocity(points, context.workers)));
        double variance = context.dimensions * Columns.finiteMean(Columns.flatten(after.variance()));
        return !(change > SETTLED * SETTLED * variance);
    }
}
