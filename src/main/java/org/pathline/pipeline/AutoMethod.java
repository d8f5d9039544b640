package org.pathline.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pathline.field.GradientRule;
import org.pathline.field.VelocityField;
import org.pathline.field.VelocitySamples;
import org.pathline.field.regularised.FieldKind;
import org.pathline.field.regularised.FieldOverrides;
import org.pathline.field.regularised.FitChoice;
import org.pathline.field.regularised.RegularisedFitter;
import org.pathline.numerics.Columns;
import org.pathline.options.Options;
import org.pathline.runtime.Stage;
import org.pathline.trajectory.DefectSmoother;
import org.pathline.trajectory.TrackSmoother;

/** Makes an {@link AutoPlan} by running its steps on a few frames, and setting each from the data. */
final class AutoMethod {
    private static final int MOST_ROUNDS = 4;

    // In standard deviations of the field.
    private static final double SETTLED = 0.5;
    private static final int PROBES = 1000;

    private final Run run;
    private final LivelyFrames lively;

    private AutoMethod(Run run, LivelyFrames lively) {
        this.run = run;
        this.lively = lively;
    }

    private FieldOverrides overrides(SampledFrames sampled) {
        Options options = run.options;
        double length = run.scales.length();
        return new FieldOverrides(
                options.given(Settings.LENGTH_SCALE).map(value -> value / length),
                options.given(Settings.REGULARISATION).map(value -> value / run.scales.speed()),
                options.given(Settings.CELL_SIZE).map(value -> value / length),
                options.given(Settings.PATCH_SAMPLES),
                options.given(Settings.OVERLAP),
                options.get(Settings.INCOMPRESSIBLE) ? FieldKind.DIVERGENCE_FREE : FieldKind.ANY,
                run.bodies,
                sampled.isContaminated());
    }

    static AutoPlan.Begun plan(Run run, LivelyFrames lively) {
        AutoMethod method = new AutoMethod(run, lively);
        return run.snapshots ? method.fromSnapshots() : method.fromTracks();
    }

    private AutoPlan.Begun fromSnapshots() {
        run.progress.update("Choosing the field fit", 0);
        Stage<FrameState> states = Snapshots.screened(run);
        SampledFrames sampled = new SampledFrames(states, lively, 0, 0);
        FieldChoice chosen = FieldChoice.of(run, sampled, overrides(sampled), () -> sampled);
        Diagnosis.describe(run, chosen);
        Diagnosis.checkDivergence(run, chosen::tuning);
        AutoPlan plan = new AutoPlan(
                null, chosen.pooling(), FitChoice.of(chosen.tuning().fitter()), List.of());
        return new AutoPlan.Begun(plan, plan.fitSnapshots(run, states));
    }

    private AutoPlan.Begun fromTracks() {
        run.progress.update("Estimating the position noise", 0);
        Shelf states = Screening.againstNeighbours(run);
        TrackSmoother smoother = TrackChoice.choose(run, states, lively);
        Shelf screened = Screening.againstTracks(run, states, smoother);
        Stage<FrameState> smoothed = run.fitTracks(screened, smoother);

        run.progress.update("Choosing the field fit", 0);
        int evenReach = Math.max(1, SampledFrames.margin(run.frames(), smoother.reach()));
        SampledFrames sampled = new SampledFrames(smoothed, lively, smoother.reach(), smoother.memory());
        FieldChoice chosen = FieldChoice.of(
                run,
                sampled,
                overrides(sampled),
                () -> evenReach == smoother.reach()
                        ? sampled
                        : new SampledFrames(
                                run.fitTracks(screened, new TrackSmoother(smoother.prior(), evenReach)),
                                lively,
                                smoother.reach(),
                                smoother.memory()));
        Diagnosis.describe(run, chosen);
        boolean onlyCarries = fixedRounds(chosen).orElse(1) > 0;
        AutoPlan plan = new AutoPlan(
                smoother,
                chosen.pooling(),
                FitChoice.of(
                        onlyCarries
                                ? chosen.tuning().carryingFitter()
                                : chosen.tuning().fitter()),
                List.of());
        return assimilate(new AutoPlan.Begun(plan, plan.fitFirst(run, smoothed)), smoother, chosen);
    }

    /** Particles do not follow a mean flow, so to carry them by one would only bias their tracks. */
    private Optional<Integer> fixedRounds(FieldChoice chosen) {
        boolean isMean = run.options.given(Settings.TIME_WINDOW).isPresent() && chosen.blurs();
        return run.options.given(Settings.ROUNDS).or(() -> isMean ? Optional.of(0) : Optional.empty());
    }

    private AutoPlan.Begun assimilate(AutoPlan.Begun begun, TrackSmoother smoother, FieldChoice chosen) {
        Run.Pass first = begun.pass();
        Optional<Integer> fixedRounds = fixedRounds(chosen);
        boolean averages = chosen.tuning().averagesMany();
        DefectSmoother defects = new DefectSmoother(
                smoother.prior(),
                smoother.reach(),
                averages ? Math.sqrt(chosen.tuning().averaging()) : 1);
        // Bias is worst where tracks begin, and later passes need the first frames first anyway.
        int watched = IntStream.range(lively.liveliest().orElse(0), run.frames())
                .filter(frame -> !first.field(frame).isEmpty())
                .findFirst()
                .orElse(0);
        int tuned = lively.liveliest().orElse(watched + Math.min(smoother.reach(), (run.frames() - watched) / 2));
        Run.Pass pass = first;
        AutoPlan plan = begun.plan();
        for (int round = 0; round < fixedRounds.orElse(MOST_ROUNDS); round++) {
            VelocityField before = pass.field(watched);
            Stage<FrameState> states = run.fitTracks(run.carried(pass), defects);
            RegularisedFitter fitter = averages
                    ? chosen.tuning().fitter()
                    : samples(states, chosen, tuned)
                            .map(chosen.tuning()::fitterForAssimilated)
                            .orElseGet(chosen.tuning()::fitter);
            Diagnosis.describe(fitter.layout(), run.report);
            plan = plan.with(new AutoPlan.Round(defects, FitChoice.of(fitter)));
            pass = plan.fitAgain(run, first, states, round);
            if (fixedRounds.isEmpty() && (!averages || hasSettled(before, pass, watched))) {
                break;
            }
        }
        run.report.estimated().put(Settings.ROUNDS.key(), plan.rounds().size());
        Stage<FrameState> last = pass.states();
        Diagnosis.checkDivergence(
                run,
                () -> averages
                        ? samples(last, chosen, tuned)
                                .map(chosen.tuning()::adaptedTo)
                                .orElse(chosen.tuning())
                        : chosen.tuning());
        return new AutoPlan.Begun(plan, pass);
    }

    private Optional<VelocitySamples> samples(Stage<FrameState> states, FieldChoice chosen, int frame) {
        return Optional.of(chosen.pooling().gather(frame, run.time, run.samples(states)::get))
                .filter(samples -> samples.size() >= Run.FEWEST_SAMPLES);
    }

    /** Whether the last round changed the field by much less than its own uncertainty. */
    private boolean hasSettled(VelocityField before, Run.Pass pass, int frame) {
        double[][] all = pass.states().get(frame).fit().position();
        double[][] points = Columns.select(all, Columns.spread(all[0].length, PROBES));
        VelocityField after = pass.field(frame);
        double change = Columns.finiteMean(
                Columns.squaredDistances(after.velocity(points, run.workers), before.velocity(points, run.workers)));
        double variance = run.dimensions
                * Columns.finiteMean(Columns.flatten(after.atParticles(points, GradientRule.PATCHES, run.workers)
                        .variance()));
        return !(change > SETTLED * SETTLED * variance);
    }
}
