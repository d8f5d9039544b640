package org.pathline.fit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.pathline.field.FieldValues;
import org.pathline.field.GradientRule;
import org.pathline.field.Support;
import org.pathline.fit.estimator.FrameEstimate;
import org.pathline.fit.frames.FitContext;
import org.pathline.fit.frames.FrameState;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.pipeline.FittedField;
import org.pathline.pipeline.Report;
import org.pathline.pipeline.Warning;
import org.pathline.runtime.Workers;
import org.pathline.trajectory.Verdict;

/** Puts into the report how good any estimator's result is, and what to be wary of. None of it needs a truth. */
final class Diagnosis {
    private static final double POOR = 0.15;

    private static final double MANY = 0.1;
    private static final int PROBES = 700;

    private Diagnosis() {}

    /**
     * Measures some final fields together, since a flow that is at rest in one has no gradient to compare with.
     *
     * @return the radius of a typical patch, in the input's units
     */
    static double inspect(FitContext context, Stream<FittedField> fields, Report report) {
        Figures mean = Figures.mean(
                fields.map(field -> Figures.of(field, context.workers)).toList());
        double radius = mean.radius * context.scales.length();
        report.estimated().put("patch_radius", radius);
        report.measure("blended_divergence", Math.sqrt(mean.divergence / mean.gradient));
        Double wavelength = report.quality().get("resolved_wavelength");
        if (wavelength != null) {
            double error = Math.sqrt(mean.gradientError / mean.gradient);
            report.measure("gradient_relative_error", error);
            if (error > POOR) {
                report.warn(
                        Warning.UNDER_RESOLVED,
                        "The flow is under-resolved: gradients, and all that follows from them, may be off by "
                                + "about %.0f%%. Structures below %.3g %s are lost.",
                        100 * error,
                        wavelength,
                        context.tracks.units().length());
            }
        }
        report.measure("pressure_relative_error", Math.sqrt(mean.pressureError / mean.pressure));
        warnOfPressure(report);
        return radius;
    }

    /** Mean squares, but for the radius. A field without a pressure has NaN for its two. */
    private record Figures(
            double radius,
            double gradient,
            double divergence,
            double gradientError,
            double pressure,
            double pressureError) {
        static Figures of(FittedField fitted, Workers workers) {
            double[][] all = fitted.support().points();
            double[][] points = Columns.select(all, Columns.spread(all[0].length, PROBES));
            FieldValues blended = fitted.velocity().evaluate(points, GradientRule.BLENDED, workers);
            double[][] pressure = fitted.pressure().read(points, workers);
            RowOps.add(pressure[points.length], -Columns.finiteMean(pressure[points.length]));
            return new Figures(
                    fitted.velocity().typicalRadius(),
                    Columns.meanSquare(blended.gradient()) * blended.gradient().length,
                    Columns.meanSquare(blended.divergence()),
                    fitted.velocity().typicalGradientVariance(workers),
                    Columns.meanSquare(pressure[points.length]),
                    Columns.finiteMean(pressure[points.length + 1]));
        }

        static Figures mean(List<Figures> all) {
            ToDoubleFunction<ToDoubleFunction<Figures>> mean = figure ->
                    Columns.finiteMean(all.stream().mapToDouble(figure).toArray());
            return new Figures(
                    mean.applyAsDouble(Figures::radius),
                    mean.applyAsDouble(Figures::gradient),
                    mean.applyAsDouble(Figures::divergence),
                    mean.applyAsDouble(Figures::gradientError),
                    mean.applyAsDouble(Figures::pressure),
                    mean.applyAsDouble(Figures::pressureError));
        }
    }

    private static void warnOfPressure(Report report) {
        double rotational = report.quality().getOrDefault("acceleration_rotational_share", 0.0);
        double error = report.quality().getOrDefault("pressure_relative_error", 0.0);
        if (error > 2 * POOR) {
            report.warn(
                    Warning.PRESSURE,
                    "The pressure is uncertain by %.0f%% of its variation: the accelerations are too noisy "
                            + "for so weak a pressure.",
                    100 * error);
        } else if (rotational > POOR) {
            report.warn(
                    Warning.PRESSURE,
                    "The pressure is not to be trusted: %.0f%% of the force on the fluid is not a gradient. "
                            + "Viscosity (--viscosity), buoyancy or motion out of the plane may be missing.",
                    100 * rotational);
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
        counts.put("repeated_positions", judged.applyAsLong(Verdict.TWIN) + withVelocity - usable.length);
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
        long doubled = report.counts().getOrDefault("repeated_positions", 0L);
        if (doubled > MANY / 10 * (double) samples) {
            report.warn(
                    Warning.DOUBLED,
                    "%d of %d samples repeat a particle that is already tracked. Each such particle counts "
                            + "once in the fit, and every sample keeps its row.",
                    doubled,
                    samples);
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
