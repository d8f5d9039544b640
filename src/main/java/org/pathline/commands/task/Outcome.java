package org.pathline.commands.task;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathline.analysis.NumberTable;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Report;
import org.pathline.volume.Volume;

/** What a task leaves for its front door to show. */
public final class Outcome {
    public final List<Volume> volumes = new ArrayList<>();
    /** Lines for the log, or for standard error. */
    public final List<String> messages = new ArrayList<>();
    /** Lines that are themselves the answer, for standard output. */
    public final List<String> answer = new ArrayList<>();

    public final List<NumberTable> tables = new ArrayList<>();
    /** By title. */
    public final Map<String, BufferedImage> pictures = new LinkedHashMap<>();

    private @Nullable Reconstruction flow;

    public Optional<Reconstruction> flow() {
        return Optional.ofNullable(flow);
    }

    static Outcome saying(String message) {
        Outcome outcome = new Outcome();
        outcome.messages.add(message);
        return outcome;
    }

    public static Outcome of(Reconstruction flow, List<Volume> volumes) {
        Outcome outcome = new Outcome();
        // It is kept after the task has ended.
        outcome.flow = flow.cancelledBy(Progress.SILENT);
        outcome.volumes.addAll(volumes);
        outcome.messages.addAll(summary(flow.report()));
        return outcome;
    }

    private static List<String> summary(Report report) {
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
        if (report.estimated().containsKey("pressure_unit")) {
            Object viscosity = report.estimated().get("viscosity");
            lines.add("  pressure in " + report.estimated().get("pressure_unit") + ", for a density of "
                    + report.settings().get("density")
                    + (viscosity instanceof Number estimate
                            ? String.format(Locale.ROOT, " and an estimated viscosity of %.3g", estimate.doubleValue())
                            : ""));
        }
        Double missed = report.quality().get("withheld_relative_error");
        if (missed != null) {
            lines.add(String.format(
                    Locale.ROOT,
                    "  velocity error at withheld tracks, their own noise included: %.3g%%",
                    100 * missed));
        }
        report.warnings().forEach(warning -> lines.add("Warning: " + warning));
        return lines;
    }
}
