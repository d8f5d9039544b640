package org.pathline.statistics.turbulence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.analysis.NumberTable;
import org.pathline.geometry.Mask;
import org.pathline.numerics.Columns;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Report;
import org.pathline.pipeline.Settings;
import org.pathline.pipeline.Warning;
import org.pathline.statistics.Ensemble;
import org.pathline.statistics.StatisticsOptions;
import org.pathline.tracks.Tracks;
import org.pathline.tracks.Units;

/**
 * The small scales of a flow, from its particles. The two tables that follow tracks need tracks of three samples.
 *
 * @param figures the dissipation and the RMS accelerations, by name
 */
public record Turbulence(
        NumberTable structureFunctions,
        Optional<NumberTable> autocorrelation,
        Optional<NumberTable> accelerations,
        Map<String, Double> figures,
        Report report) {
    /** The options of the fluid and the bodies that apply. */
    public static final List<Option<?>> SETTINGS = List.of(
            Settings.FLUID, Settings.VISCOSITY, Settings.NOISE, Settings.OUTLIERS, Settings.BODIES, Settings.THREADS);

    // A plateau has so many rows, which is half a decade, within this share of their mean.
    private static final int PLATEAU = 4;
    private static final double UNEVEN = 0.15;
    private static final String RATE = "dissipation";
    private static final String RMS = "acceleration_rms_";

    public static Turbulence of(Tracks tracks, Options options, Optional<Mask> mask, Progress progress) {
        Ensemble ensemble = new Ensemble(tracks, options, mask, progress);
        Report report = ensemble.report;
        report.settings().putAll(ensemble.options.describe(StatisticsOptions.OF_MEAN));
        report.settings().putAll(ensemble.options.describe(SETTINGS));
        Map<String, Double> figures = new LinkedHashMap<>();
        NumberTable structure = StructureFunctions.of(ensemble);
        addDissipation(structure, ensemble, figures);
        SampledTracks sampled = new SampledTracks(ensemble);
        Optional<Accelerations> accelerations = Accelerations.of(sampled, ensemble.noise.matrix());
        accelerations.ifPresentOrElse(
                found -> addAccelerations(found, ensemble, figures),
                () -> report.warn(
                        Warning.SHORT_TRACKS,
                        "Too few tracks have three samples, so there is no autocorrelation and no acceleration."));
        report.estimated().putAll(figures);
        return new Turbulence(
                structure,
                accelerations.map(any -> Autocorrelation.of(sampled, ensemble.noise.matrix())),
                accelerations.map(Accelerations::distribution),
                figures,
                report);
    }

    /** The formula gives too little at distances near the largest eddies, so the top of its curve counts. */
    private static void addDissipation(NumberTable structure, Ensemble ensemble, Map<String, Double> figures) {
        Optional<NumberTable> top = IntStream.rangeClosed(0, structure.size() - PLATEAU)
                .mapToObj(first ->
                        structure.select(IntStream.range(first, first + PLATEAU).toArray()))
                .filter(rows -> surely(rows) > 0)
                .max(Comparator.comparingDouble(Turbulence::surely));
        if (top.isEmpty()) {
            ensemble.report.warn(Warning.UNDER_RESOLVED, "The pairs of particles give no dissipation above its error.");
            return;
        }
        double[] rates = top.get().column(RATE);
        figures.put(RATE, Columns.mean(rates));
        figures.put("sigma_" + RATE, Columns.mean(top.get().column("sigma_" + RATE)));
        figures.put("dissipation_distance", Columns.mean(top.get().column("r")));
        if (ensemble.fluid.viscosity() == 0) {
            ensemble.report.warn(
                    Warning.UNDER_RESOLVED,
                    "Without --viscosity or --fluid, the dissipation is too low unless the flow has an "
                            + "inertial range.");
        } else if (Arrays.stream(rates).anyMatch(rate -> Math.abs(rate / Columns.mean(rates) - 1) > UNEVEN)) {
            ensemble.report.warn(
                    Warning.UNDER_RESOLVED,
                    "The dissipation has no plateau over the distance, so take it as rough. See its plot.");
        }
    }

    private static double surely(NumberTable rows) {
        return Columns.mean(rows.column(RATE)) - 2 * Columns.mean(rows.column("sigma_" + RATE));
    }

    private static void addAccelerations(Accelerations found, Ensemble ensemble, Map<String, Double> figures) {
        IntStream.range(0, ensemble.tracks.dimensions())
                .forEach(axis -> figures.put(RMS + "xyz".charAt(axis), found.rms(axis)));
        figures.put("acceleration_samples", (double) found.samples());
        ensemble.report.measure("acceleration_noise_share", found.noiseShare());
        if (found.noiseShare() > Accelerations.TOLERATED) {
            ensemble.report.warn(
                    Warning.SHORT_TRACKS,
                    "Even over %d samples, %.0f%% of the accelerations' variance is noise, which makes their "
                            + "distribution look Gaussian.",
                    found.samples(),
                    100 * Math.min(1, found.noiseShare()));
        }
    }

    /** Lines for a log. */
    public List<String> summary(Units units) {
        List<String> lines = new ArrayList<>();
        if (figures.containsKey(RATE)) {
            lines.add(String.format(
                    Locale.ROOT,
                    "  dissipation: %.4g +/- %.3g %s, from pairs about %.3g %s apart",
                    figures.get(RATE),
                    figures.get("sigma_" + RATE),
                    units.of(2, 3),
                    figures.get("dissipation_distance"),
                    units.length()));
        }
        if (accelerations.isPresent()) {
            lines.add(String.format(
                    Locale.ROOT,
                    "  RMS acceleration: %s %s, over %.0f samples",
                    figures.entrySet().stream()
                            .filter(figure -> figure.getKey().startsWith(RMS))
                            .map(figure -> String.format(Locale.ROOT, "%.4g", figure.getValue()))
                            .collect(Collectors.joining(", ")),
                    units.of(1, 2),
                    figures.get("acceleration_samples")));
        }
        return lines;
    }

    public List<NumberTable> tables() {
        return Stream.of(Optional.of(structureFunctions), autocorrelation, accelerations)
                .flatMap(Optional::stream)
                .toList();
    }
}
