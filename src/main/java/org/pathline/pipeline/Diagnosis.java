package org.pathline.pipeline;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.pathline.field.FieldValues;
import org.pathline.field.GradientRule;
import org.pathline.field.Support;
import org.pathline.field.patch.PatchLayout;
import org.pathline.field.regularised.FieldTuning;
import org.pathline.numerics.Columns;
import org.pathline.runtime.Workers;
import org.pathline.trajectory.Verdict;

/** Puts into the report what was chosen, how good the result is, and what to be wary of. None of it needs a truth. */
final class Diagnosis {
    private static final double POOR_GRADIENT = 0.15;
    private static final double POOR_PREDICTION = 0.5;
    private static final double MANY = 0.1;
    private static final int PROBES = 2000;

    private Diagnosis() {}

    /** Describes the field fit of the automatic method. */
    static void describe(Run run, FieldChoice chosen) {
        Report report = run.report;
        FieldTuning tuning = chosen.tuning();
        Pooling pooling = chosen.pooling();
        double length = run.scales.length();
        report.estimated()
                .put(Settings.TIME_WINDOW.key(), pooling.steady() ? "all" : (Object) (2 * pooling.radius() + 1));
        if (pooling.stride() > 1) {
            report.estimated().put("time_window_stride", pooling.stride());
        }
        if (pooling.drifts()) {
            report.estimated()
                    .put(
                            "time_window_drift",
                            Arrays.stream(pooling.drift())
                                    .mapToObj(u -> u * run.scales.speed())
                                    .toList());
        }
        report.estimated().put(Settings.LENGTH_SCALE.key(), tuning.kernel().length() * length);
        report.estimated().put("kernel_order", tuning.kernel().order());
        report.estimated().put("kernel_stretched", tuning.stretches());
        report.estimated().put(Settings.REGULARISATION.key(), tuning.noise() * run.scales.speed());
        describe(tuning.fitter().layout(), report);
        report.estimated().put(Settings.CELL_SIZE.key(), tuning.fitter().cell() * length);

        double relativeMiss = chosen.withheldError() / chosen.spread();
        report.measure("withheld_velocity_error", chosen.withheldError() * run.scales.speed());
        report.measure("withheld_relative_error", relativeMiss);
        report.measure("resolved_wavelength", tuning.resolvedWavelength() * length);
        if (relativeMiss > POOR_PREDICTION) {
            report.warn(
                    "The field misses withheld tracks by %.0f%% of the spread of their velocities: noise or "
                            + "unresolved motion is as large as the flow's structure.",
                    100 * relativeMiss);
        }
        if (chosen.worseThanSingleFrames()) {
            report.warn(
                    "The flow changes within the time window: single frames predict withheld tracks clearly better. "
                            + "The field is a mean over that time, and sigma does not cover the blur. Unless you want "
                            + "a mean, leave out %s.",
                    (run.options.get(Settings.STEADY) ? Settings.STEADY : Settings.TIME_WINDOW).flag());
        }
    }

    static void describe(PatchLayout layout, Report report) {
        report.estimated().put(Settings.PATCH_SAMPLES.key(), layout.target());
        report.estimated().put(Settings.OVERLAP.key(), layout.overlap());
    }

    /** Takes a tuning on samples that are free of the track fit's bias, which has a divergence of its own. */
    static void checkDivergence(Run run, Supplier<FieldTuning> tuning) {
        if (run.options.get(Settings.INCOMPRESSIBLE) && tuning.get().looksCompressible()) {
            run.report.warn(
                    "The data do not look incompressible%s. Try --incompressible false.",
                    run.dimensions == 2
                            ? ", as happens in a plane through a 3D flow"
                            : "; check the scale of each axis");
        }
    }

    /** Measures one final field. */
    static void inspect(Run run, FittedField fitted, Report report) {
        double[][] all = fitted.support().points();
        double[][] points = Columns.select(all, Columns.spread(all[0].length, PROBES));
        FieldValues blended = fitted.field().evaluate(points, GradientRule.BLENDED, run.workers);
        double gradient = Math.sqrt(Columns.meanSquare(blended.gradient())) * run.dimensions;
        report.measure("blended_divergence", Math.sqrt(Columns.meanSquare(blended.divergence())) / gradient);

        Double wavelength = report.quality().get("resolved_wavelength");
        if (wavelength != null) {
            double error = Math.sqrt(fitted.field().typicalGradientVariance(run.workers)) / gradient;
            report.measure("gradient_relative_error", error);
            if (error > POOR_GRADIENT) {
                report.warn(
                        "The flow is under-resolved: gradients, and all that follows from them, may be off by "
                                + "about %.0f%%. Structures below %.3g %s are lost.",
                        100 * error, wavelength, run.units.length());
            }
        }
    }

    /** Counts what one frame kept out of the fit, and the samples that its field, if it has one, does not reach. */
    static Map<String, Long> count(FrameState state, FittedField fitted, Workers workers) {
        int[] usable = state.usableRows();
        ToLongFunction<Verdict> judged = verdict ->
                Arrays.stream(state.verdict()).filter(verdict::equals).count();
        int withVelocity = Columns.rowsWhere(state.size(), state::hasVelocity).length;
        Map<String, Long> counts = new LinkedHashMap<>();
        counts.put("spikes", judged.applyAsLong(Verdict.SPIKE));
        counts.put("wrong_links", judged.applyAsLong(Verdict.WRONG_LINK));
        counts.put("ghost_samples", judged.applyAsLong(Verdict.GHOST));
        counts.put("samples_inside_bodies", judged.applyAsLong(Verdict.IN_BODY));
        counts.put("samples_without_a_link", judged.applyAsLong(Verdict.GOOD) - withVelocity);
        counts.put("repeated_positions", (long) withVelocity - usable.length);
        counts.put("stray_samples", fitted.field().isEmpty() ? 0 : strays(state, usable, fitted.support(), workers));
        return counts;
    }

    private static long strays(FrameState state, int[] usable, Support support, Workers workers) {
        double[][] places = Columns.select(state.fit().position(), usable);
        return (long) usable.length - support.supportedParticles(places, workers).length;
    }

    static void warnOfCounts(Report report, long samples) {
        long outliers = Stream.of("spikes", "wrong_links", "ghost_samples")
                .mapToLong(key -> report.counts().getOrDefault(key, 0L))
                .sum();
        if (outliers > MANY * (double) samples) {
            report.warn("%d of %d samples are outliers. Check the tracking.", outliers, samples);
        }
        long buried = report.counts().getOrDefault("samples_inside_bodies", 0L);
        if (buried > MANY * (double) samples) {
            report.warn(
                    "%d of %d samples lie inside a body. Check its place, and that a mask is zero in the fluid.",
                    buried, samples);
        }
        long strays = report.counts().getOrDefault("stray_samples", 0L);
        if (strays > MANY * (double) samples) {
            report.warn(
                    "%d of %d samples lie where the seeding is far thinner than elsewhere, and have no field.",
                    strays, samples);
        }
        long empty = report.counts().getOrDefault("frames_without_a_field", 0L);
        if (empty > 0) {
            report.warn(
                    "%d frames have fewer than %d usable tracks, and no field. If the flow "
                            + "is steady, try --time-window all.",
                    empty, Run.FEWEST_SAMPLES);
        }
    }
}
