package org.pathline.commands.task;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.pathline.pipeline.Fluid;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Report;
import org.pathline.runtime.Durations;

/** The main facts of a flow's report, as lines for a log. */
final class FlowSummary {
    private FlowSummary() {}

    static List<String> lines(Reconstruction flow) {
        Report report = flow.report();
        return lines(report, report.estimated().containsKey("pressure_unit") ? List.of(pressure(flow)) : List.of());
    }

    static List<String> lines(Report report, List<String> ofPressure) {
        Map<String, Object> input = report.input();
        List<String> lines = new ArrayList<>();
        lines.add(input.get("source") + ": " + input.get("samples") + " samples in " + input.get("frames")
                + " frames; units " + input.get("length_unit") + " and " + input.get("time_unit"));
        if (input.get("notes") instanceof Map<?, ?> notes) {
            notes.forEach((note, count) -> lines.add("  " + note + ": " + count));
        }
        report.counts().forEach((reason, count) -> {
            if (count > 0) {
                lines.add("  " + reason.replace('_', ' ') + ": " + count);
            }
        });
        Object window = report.estimated().get("time_window");
        if (window != null && !window.toString().equals("1")) {
            lines.add("  frames pooled for each field: " + window);
        }
        if (report.estimated().get("bin") instanceof List<?> bin
                && report.estimated().get("noise") instanceof List<?> noise) {
            lines.add("  " + report.estimated().get("links") + " links in bins of " + rounded(bin) + "; position noise "
                    + rounded(noise) + " (source: " + report.estimated().get("noise_source") + ")");
        }
        lines.addAll(ofPressure);
        Double missed = report.quality().get("withheld_relative_error");
        if (missed != null) {
            lines.add(String.format(
                    Locale.ROOT,
                    "  velocity error at withheld tracks, their own noise included: %.3g%%",
                    100 * missed));
        }
        lines.addAll(dynamics(report));
        report.warnings().forEach(warning -> lines.add(Outcome.WARNING + warning));
        return lines;
    }

    private static String rounded(List<?> numbers) {
        return numbers.stream()
                .map(number -> String.format(Locale.ROOT, "%.3g", ((Number) number).doubleValue()))
                .collect(Collectors.joining(", "));
    }

    private static List<String> dynamics(Report report) {
        Map<String, Double> quality = report.quality();
        if (quality.containsKey("dynamics_residual")) {
            return List.of(String.format(
                    Locale.ROOT,
                    "  the dynamics makes up %.0f%% of the result, and lowers the error between the "
                            + "particles by %.0f%%; "
                            + "its equation is met to %.0f%%",
                    100 * quality.getOrDefault("dynamics_share", 0.0),
                    100 * quality.getOrDefault("dynamics_gain", 0.0),
                    100 * quality.getOrDefault("dynamics_residual", 0.0)));
        }
        return report.estimated().get("dynamics_core_seconds") instanceof Number seconds
                ? List.of("  --method dynamics is likely to give better gradients and accelerations, in about "
                        + Durations.roughly(seconds.doubleValue()) + " divided by your number of cores")
                : List.of();
    }

    private static String pressure(Reconstruction flow) {
        Fluid fluid = flow.header().fluid();
        return "  pressure in " + fluid.stressUnit(flow.units())
                + (fluid.isKinematic()
                        ? ", since neither --fluid nor --density is given"
                        : ", for a density of " + fluid.density())
                + (flow.report().estimated().get("viscosity") instanceof Number estimate
                        ? String.format(Locale.ROOT, "; estimated viscosity %.3g", estimate.doubleValue())
                        : "");
    }
}
