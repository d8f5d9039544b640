package org.pathline.validation.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pathline.analysis.Measurements;
import org.pathline.figure.Typeface;
import org.pathline.options.ValueType;
import org.pathline.pipeline.Method;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Report;
import org.pathline.pipeline.Settings;

/** What a paper might say of how a flow was reconstructed. */
final class MethodParagraph {
    static final String CITATION = "Li, L. and Pan, Z. (2024). Three-dimensional time-resolved Lagrangian flow field "
            + "reconstruction based on constrained least squares and stable radial basis function. "
            + "Experiments in Fluids 65(4). doi:10.1007/s00348-024-03788-y";

    private MethodParagraph() {}

    static String of(Reconstruction flow) {
        Report report = flow.report();
        boolean published = ValueType.nameOf(Method.PUBLISHED)
                .equalsIgnoreCase(report.settings().get(Settings.METHOD.key()));
        String field = flow.header().incompressible()
                ? "a divergence-free velocity field"
                : "a velocity field that was free to diverge";
        String window = String.valueOf(report.estimated().getOrDefault(Settings.TIME_WINDOW.key(), 1));
        List<String> sentences = new ArrayList<>();
        sentences.add("The flow was reconstructed with Pathline from "
                + report.input().get("samples") + " samples in "
                + flow.timeline().size() + " frames, " + (published ? "by" : "by a regularised, self-tuning form of")
                + " the CLS-RBF PUM method of Li and Pan (2024).");
        sentences.add("In overlapping patches, " + field + " was fitted to "
                + (flow.header().allFramesPooled()
                        ? "all frames together"
                        : window.equals("1") ? "each frame" : "windows of " + window + " frames")
                + (published
                        ? " by constrained least squares on radial basis functions"
                        : " with kernels whose scale and noise were chosen from the data")
                + ", and the patches were joined by a partition of unity.");
        Optional.ofNullable(report.quality().get("dynamics_share"))
                .filter(share -> share > 0)
                .ifPresent(share -> sentences.add("Many frames at once were then fitted to the tracks and to the "
                        + "Navier-Stokes equation. That fit was given the share that best predicted "
                        + "withheld tracks, on average "
                        + Typeface.number(100 * share, 2) + "%."));
        double[] noise = Measurements.noise(flow);
        if (!Double.isNaN(noise[0])) {
            sentences.add(Arrays.stream(noise)
                    .mapToObj(sigma -> Typeface.number(sigma, 2))
                    .collect(Collectors.joining(
                            ", ",
                            "The tracks were smoothed for a position noise of (",
                            ") " + flow.units().length() + ".")));
        }
        long outliers = Stream.of("spikes", "wrong_links", "ghost_samples")
                .mapToLong(key -> report.counts().getOrDefault(key, 0L))
                .sum();
        if (outliers > 0) {
            sentences.add(outliers + " samples were left out as outliers.");
        }
        Optional.ofNullable(report.quality().get("withheld_relative_error"))
                .ifPresent(
                        error -> sentences.add("At samples that were withheld from a first fit, the velocity error was "
                                + Typeface.number(100 * error, 2)
                                + "% of the spread of the velocities, their own noise included."));
        if (report.quality().containsKey("acceleration_rotational_share")) {
            sentences.add("The pressure was fitted to the gradient that the momentum equation gives.");
        }
        return String.join(" ", sentences);
    }
}
