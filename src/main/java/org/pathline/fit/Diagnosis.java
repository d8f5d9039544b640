package org.pathline.fit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.pathline.field.FieldValues;
import org.pathline.field.GradientRule;
import org.pathline.field.Support;
import org.pathline.fit.estimator.FrameEstimate;
import org.pathline.fit.frames.FitContext;
import org.pathline.fit.frames.FrameState;
import org.pathline.numerics.Columns;
import org.pathline.pipeline.FittedField;
import org.pathline.pipeline.Report;
import org.pathline.pipeline.Warning;
import org.pathline.runtime.Workers;
import org.pathline.trajectory.Verdict;

/** Puts into the report how good any estimator's result is, and what to be wary of. None of it needs a truth. */
final class Diagnosis {
    private static final double POOR_GRADIENT = 0.15;

    private static final double MANY = 0.1;
    private static final int PROBES = 2000;

    private Diagnosis() {}

    /** Measures one final field. */
    static void inspect(FitContext context, FittedField fitted, Report report) {
        double[][] all = fitted.support().points();
        double[][] points = Columns.select(all, Columns.spread(all[0].length, PROBES));
        FieldValues blended = fitted.velocity().evaluate(points, GradientRule.BLENDED, context.workers);
        double gradient = Math.sqrt(Columns.meanSquare(blended.gradient())) * context.dimensions;
        report.measure("blended_divergence", Math.sqrt(Columns.meanSquare(blended.divergence())) / gradient);

        Double wavelength = report.quality().get("resolved_wavelength");
        if (wavelength != null) {
            double error = Math.sqrt(fitted.velocity().typicalGradientVariance(context.workers)) / gradient;
            report.measure("gradient_relative_error", error);
            if (error > POOR_GRADIENT) {
                report.warn(
                        Warning.UNDER_RESOLVED,
                        "The flow is under-resolved: gradients, and all that follows from them, may be off by "
                                + "about %.0f%%. Structures below %.3g %s are lost.",
                        100 * error,
                        wavelength,
                        context.tracks.units().length());
            }
        }
    }

    /** Counts what one frame kept out of the fit, and the samples that its field, if it has one, does not reach. */
    static Map<String, Long> count(FrameEstimate estimate, Workers workers) {
        FrameState state = estimate.particles();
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
        counts.put(
                "stray_samples",
                estimate.velocity().isEmpty() ? 0 : strays(state, usable, estimate.support(), workers));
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
            report.warn(Warning.OUTLIERS, "%d of %d samples are outliers. Check the tracking.", outliers, samples);
        }
        long buried = report.counts().getOrDefault("samples_inside_bodies", 0L);
        if (buried > MANY * (double) samples) {
            report.warn(
                    Warning.INSIDE_BODIES,
                    "%d of %d samples lie inside a body. Check its place, and that a mask is zero in the fluid.",
                    buried,
                    samples);
        }
        long strays = report.counts().getOrDefault("stray_samples", 0L);
        if (strays > MANY * (double) samples) {
            report.warn(
                    Warning.THIN_SEEDING,
                    "%d of %d samples lie where the seeding is far thinner than elsewhere, and have no field.",
                    strays,
                    samples);
        }
        long empty = report.counts().getOrDefault("frames_without_a_field", 0L);
        if (empty > 0) {
            report.warn(
                    Warning.EMPTY_FRAMES,
                    "%d frames have fewer than %d usable tracks, and no field. If the flow "
                            + "is steady, try --time-window all.",
                    empty,
                    FitContext.FEWEST_SAMPLES);
        }
    }
}
